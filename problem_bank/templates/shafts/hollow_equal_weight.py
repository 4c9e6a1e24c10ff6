"""A hollow shaft against a solid one of the same weight."""

from problem_bank.authoring import BORE_RATIO, Problem, between, hollow, template
from problem_bank.templates import usual


@template("hollow-equal-weight", topic="shafts", title="Hollow shaft of equal weight")
def hollow_equal_weight(p: Problem) -> None:
    k = p.given("diameter_ratio", "k", "", between(0.3, 0.85, step=0.01), BORE_RATIO)

    m = p.ask(
        "outer_ratio", hollow.outer_ratio_for_equal_weight(k), "", "Outer diameter over the solid diameter"
    )
    p.ask("strength_ratio", hollow.strength_ratio(m, k), "", "Torsional strength, hollow over solid")
    p.ask("stiffness_ratio", hollow.stiffness_ratio(m, k), "", "Torsional stiffness, hollow over solid")

    p.statement("""
        A hollow shaft and a solid one have the same material, length and weight. The hollow shaft's inner
        diameter is k = {{ diameter_ratio }} times its outer diameter.
    """)
    p.figure(usual.solid_beside_hollow(p, m, m * k))
