import pytest

from problem_bank.engine.formatting import format_number, format_quantity


@pytest.mark.parametrize(
    ("value", "figures", "text"),
    [
        (1062.5, 4, "1063"),
        (3.89375, 5, "3.8938"),
        (-0.00012345, 3, "−0.000123"),
        (0.00001, 4, "1×10⁻⁵"),
        (999_950, 4, "1×10⁶"),
        (123_456, 3, "123000"),
        (0.1 + 0.2, 15, "0.3"),
        (-0.0, 4, "0"),
    ],
)
def test_numbers(value, figures, text):
    assert format_number(value, figures) == text


def test_units():
    assert [format_quantity(2, unit) for unit in ("kN*m", "mm^4", "deg", "")] == [
        "2\u00a0kN·m",
        "2\u00a0mm⁴",
        "2°",
        "2",
    ]
