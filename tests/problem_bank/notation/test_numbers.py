import pytest

from problem_bank.notation import NotationError, read_quantity

VALUES = {
    1750: "1 750|1\u2009750|1\u202f750|1_750|1'750|1’750|1750.|1,750.0|1.750,0|١٬٧٥٠|१७५०|1\u200b750|"
    "1.75 thousand",
    1.25: "1,25|1,2500|1.250|١٫٢٥|۱٫۲۵|१.२५|๑.๒๕|１．２５|1。25|\u200f1.25\u200e|1 1/4|1-1/4|1¼|1 ¼|5/4|"
    "1 and 1/4|1.25.",
    1234.567: "1234,567|1 234,567|1,234.567|1.234,567",
    1250000: "1.250.000|1,250,000|12,50,000|1 250 000|12.5 lakh|1.25 Million|125万",
    0.123456: "0.123 456|,123456|0,123456",
    1200: r"1.2E+03|1.2 E 3|1,2·10³|1.2·10^3|1.2 X 10 ^ 3|1.2 10^3|1.2(10³)|1.2(10)^3|1.2*(10^3)|"
    r"$1.2\times10^{3}$",
    0.0012: "1.2 x 10^-3|1.2×10⁻³|1.2e−3|1.2x10-3|1.2*10**(-3)|1.2(10⁻³)",
    0.001: "10⁻³|10^-3",
    -45: "-45|−45|–45|－45|minus 45|Ans = -45|T: -45|(-45) mm|≈ −45",
    45: "+45|≈45|~45|～45|approx. 45|about 45|ca. 45|=45|∴ d = 45|d ≈ 45 mm|τmax=45|d₁ = 45|d_{min} = 45|"
    "d(min) = 45|"
    "d (mm) = 45|d' = 45|d ≥ 45 mm|Ans: 45|Ans. 45|Answer is 45|The diameter is 45 mm.|Ans: d = Ø45|φ45|"
    "φ = 45|"
    "(45 mm)|(45) mm|45 [mm]|45 mm dia|45 dia.|45 mm (approx)|45 mm (3 s.f.)|45 mm min|45-mm|45\tmm\n",
}  # fmt: skip
REFUSALS = {
    "blank": " |\u200b|\t\n|\ufeff\u00a0",
    "ambiguous": "1,250|45,000|1,250e3|1,250.|1, 250|45 50|45\n500|45 or 50|45;50|44.7 ≈ 45|d=45,l=50|"
    "45 mm (1.77 in)|"
    "1.2x10e3|1.2 x 10 3|45·5|12'5|۴۵/۵|Ans:- 45|Ans - 45|1 5/4|1.2k|45 mm downward|d (in) = 1.75|"
    "d in m: 0.045|"
    "d/cm = 4.5|1.2×10³5",
    "invalid": "-|?|inf|∞|forty|--45|±45|45±0.5|45 to 50|45 - 1/2|45-|>45|d<45|M12|approx.45|45..5|"
    "1,000,00|12,3456,789|"
    "1_2|2^3|45²|1.2e|1.2e3.5|e3|1e-999|1e308 km|0x10|1/2/3|1.5/2|3:1|4l mm|①|2π|45?|not 45|d/2 = 22.5|"
    "45\x00|\ud800",
}  # fmt: skip


@pytest.mark.parametrize(("text", "value"), [(t, v) for v, texts in VALUES.items() for t in texts.split("|")])
def test_value(text, value):
    assert read_quantity(text, "mm").value == value


@pytest.mark.parametrize(
    ("text", "kind"), [(t, k) for k, texts in REFUSALS.items() for t in texts.split("|")], ids=ascii
)
def test_refusal(text, kind):
    with pytest.raises(NotationError) as caught:
        read_quantity(text, "mm")
    assert caught.value.kind == kind
    assert str(caught.value).encode().endswith(b".")


@pytest.mark.parametrize(
    "text",
    ["3.5:1", "3,5 : 1", "7:2", "3.5 to 1", "ratio 3.5:1", "i = 3.5:1", "3.5/1", "3.5x", "3.5×", "3.5 times",
     "350 %", "350 per cent", "٣٥٠٪", "3.5 [-]", "3.5 dimensionless", "F.O.S. = 3.5"],
)  # fmt: skip
def test_pure_number(text):
    assert read_quantity(text, "").value == 3.5


@pytest.mark.parametrize("text", ["3:1:2", "3:0", "3x4", "3 x 10"])
def test_not_a_ratio(text):
    with pytest.raises(NotationError):
        read_quantity(text, "")


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [("1,250", ".", 1250), ("1,250", ",", 1.25), ("1.250", ".", 1.25), ("45.5", ",", 45.5),
     ("45,5", ".", 45.5),
     ("1.250,5", ",", 1250.5), ("1.250.000", ",", 1250000)],
)  # fmt: skip
def test_fixed_decimal_mark(text, mark, value):
    assert read_quantity(text, "N", decimal_mark=mark).value == value


def test_point_before_three_digits_is_in_doubt_where_the_comma_is_decimal():
    with pytest.raises(NotationError, match="1250 or 1,250"):
        read_quantity("1.250", "N", decimal_mark=",")


@pytest.mark.parametrize(
    ("text", "figures"),
    [("1200", (2, 4)), ("1200.", (4, 4)), ("1 200 N", (2, 4)), ("1.20e3", (3, 3)), ("120×10³", (2, 3)),
     ("0.00450", (3, 3)), ("045", (2, 2)), ("1005", (4, 4)), ("12,50", (4, 4)), ("1,200.0", (5, 5)),
      ("0", (1, 1)),
     ("d1 = 45 N", (2, 2)), ("3/8", None), ("1½", None)],
)  # fmt: skip
def test_significant_figures(text, figures):
    assert read_quantity(text, "N").significant_figures == figures


def test_length_limit():
    assert read_quantity("45".center(200), "mm").value == 45
    with pytest.raises(NotationError, match="over 200 characters"):
        read_quantity("45".center(201), "mm")
