import math

import pytest

from problem_bank.authoring import (
    Mistake,
    between,
    cbrt,
    exp,
    iterate,
    largest,
    look_up,
    sin,
    sqrt,
    step,
    template,
)
from problem_bank.engine.draws import Dice
from problem_bank.errors import InputError, TemplateError
from problem_bank.typeset.mathml import to_mathml
from problem_bank.typeset.prose import prose_html

HALVED = Mistake("halved", "halved it", "Do not.")


def solve(formula, unit="N*m", arm="2 m", **options):
    @template("trial", topic="trials", title="Trial")
    def trial(p):
        force = p.given("force", "F", "N", between(1, 9))
        lever = p.given("arm", "a", "m", between(1, 9))
        extras = {name: make(force, lever) for name, make in options.items()}
        first = p.ask(
            "first", step("first", "M", unit, "First", formula(force, lever), **extras), unit, "First"
        )
        p.ask("second", 3 * first, unit, "Second")
        p.statement("{{ force }} at {{ arm }}")

    return trial.solve({"force": "10 N", "arm": arm})


@pytest.mark.parametrize(
    ("formula", "complaint"),
    [
        (lambda f, a: f / a, "gives kg·s^-2, but 'N*m' is kg·m^2·s^-2"),
        (lambda f, a: f * a + f, "mixes"),
        (lambda f, a: f * largest(a, f), "mixes"),
        (lambda f, a: f * a * sin(a), "mixes a pure number with m"),
        (lambda f, a: f * a * exp(a), "mixes"),
        (lambda f, a: f * a**a, "mixes"),
        (lambda f, a: f * sqrt(a), "m^3/2"),
        (lambda f, a: f * a * a.number_in("N"), "mixes"),
    ],
)
def test_units_are_checked_when_the_graph_is_built(formula, complaint):
    with pytest.raises(TemplateError, match="step 'first'") as refusal:
        solve(formula)
    assert complaint in str(refusal.value)


def test_the_units_of_mistakes_and_routes_are_checked_too():
    with pytest.raises(TemplateError):
        solve(lambda f, a: f * a, mistakes=lambda f, a: {HALVED: f})
    with pytest.raises(TemplateError):
        solve(lambda f, a: f * a, routes=lambda f, a: {"other": a})


def test_variants_of_one_shape_share_a_graph():
    assert solve(lambda f, a: f * a).graph is solve(lambda f, a: f * a, arm="3 m").graph


def test_a_students_value_carries_into_later_steps():
    solution = solve(lambda f, a: f * a)
    assert solution.graph.rework(solution.values, fixed={solution.part("first").step: 7}) == [10, 2, 7, 21]


def test_a_mistake_carries_into_later_steps():
    solution = solve(lambda f, a: f * a, mistakes=lambda f, a: {HALVED: [f * a / 2, f * a / 4]})
    reworked = [
        solution.graph.rework(solution.values, formulas=slip.formulas) for slip in solution.graph.slips
    ]
    assert reworked == [[10, 2, 10, 30], [10, 2, 5, 15]]


def test_a_meaningless_value_gives_nan_even_through_a_maximum():
    solution = solve(lambda f, a: f * largest(a, cbrt(a**3)))
    assert math.isnan(solution.graph.rework(solution.values, fixed={1: -2})[-1])


def test_a_table_is_read_up_to_and_including_each_limit():
    def size(arm):
        return solve(lambda f, a: look_up(a, "mm", "mm", [(300, 1), (700, 2)]), "mm", arm).part("first")

    assert [size(arm).answer for arm in ("0.1 m", "0.3 m", "0.7 m")] == [1, 1, 2]
    assert size("0.1 m").kind == "size"
    with pytest.raises(InputError, match="Check arm"):
        size("0.8 m")


def test_an_implicit_step_is_solved():
    solution = solve(lambda f, a: iterate(lambda x: sqrt(a * (a + x)), a), "m")
    assert solution.part("first").answer == pytest.approx(2 * (1 + math.sqrt(5)) / 2)


def test_a_sum_that_cancels_is_exactly_zero():
    solution = solve(lambda f, a: f * (a + a + a - 0.3 * a.number_in("m").with_unit("m") * 10), arm="0.07 m")
    assert solution.part("first").answer == 0


def test_the_working_keeps_the_authors_order_and_brackets():
    (first, _) = solve(lambda f, a: f * a - (f * a - 2 * (f * a)) / 4).working()
    assert (
        first.as_text() == "M = F·a − (F·a − 2·F·a)/4 = 10 N × 2 m − (10 N × 2 m − 2 × 10 N × 2 m)/4 = 25 N·m"
    )
    assert "<mfrac>" in to_mathml(first.sides[0])


def test_prose_styles_symbols_and_leaves_the_rest_as_text():
    assert prose_html("K_b = 1.5, <b> a_b@c.edu") == "<i>K</i><sub>b</sub> = 1.5, &lt;b&gt; a_b@c.edu"


def test_a_lone_l_is_a_symbol_but_a_unit_or_an_article_is_not():
    assert prose_html("length l, 5 l, a key, l'arbre (d)") == "length <i>l</i>, 5 l, a key, l&#39;arbre (d)"


def test_dice_keep_the_parts_of_a_seed_apart():
    assert Dice("ab", "c").roll("x", 2**60) != Dice("a", "bc").roll("x", 2**60)
    assert Dice(7).roll("x", 2**60) == Dice("7").roll("x", 2**60)
