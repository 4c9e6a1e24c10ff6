"""The diameter of a shaft under thrust, which takes iteration. Both column regimes are drawn."""

from problem_bank.authoring import BORE_RATIO, NOT_NEGATIVE, Problem, between, one_of, template
from problem_bank.authoring import scenes, sections, thrust
from problem_bank.templates import usual


@template("thrust-diameter", topic="propellers", title="Diameter of a shaft under thrust")
def thrust_diameter(p: Problem) -> None:
    torque = p.given("torque", "T", "N*m", between(300, 1000, step=50), NOT_NEGATIVE)
    moment = p.given("bending_moment", "M", "N*m", between(150, 500, step=25), NOT_NEGATIVE)
    force = p.given("thrust", "F", "kN", between(20, 70, step=2))
    stocky, slender = between(1200, 1600, step=50), between(2200, 2900, step=50)
    length = p.given("length", "L", "mm", one_of(stocky, slender))
    k = p.given("diameter_ratio", "k", "", one_of(0, 0.5, 0.6, 0.7), BORE_RATIO)
    factors = usual.shock_factors(p)
    tau = p.given("allowable_shear", "τ", "MPa", one_of(40, 42, 45, 50, 55))
    strength = p.given("yield_strength", "σ_y", "MPa", one_of(300, 320, 350, 380, 420))
    column = thrust.Column(
        strength, usual.youngs_modulus(p), p.given("end_factor", "n", "", one_of(1, 1, 1.6))
    )

    loads = thrust.Loads(moment, torque, force, factors)
    d = p.ask("diameter", thrust.diameter(loads, length, k, tau, column), "mm", "Least outer diameter")
    slenderness = p.ask(
        "slenderness", thrust.slenderness(length, d, k), "", "Slenderness L/r at that diameter"
    )
    alpha = thrust.column_factor(slenderness, force, column)
    p.ask("column_factor", alpha, "", "Column factor at that diameter")
    usual.ask_standard_diameter(p, d, "Standard outer diameter to use")
    # Near the jump in the column factor, a shaft on each side of it could satisfy the equation.
    p.prefer(not 100 < slenderness < 135, "the slenderness is too near 115")
    p.keep_within(slenderness, 40, 190, "")

    p.statement("""
        A {% if diameter_ratio > 0 %}hollow shaft, with inner diameter k = {{ diameter_ratio }} times the
        outer,{% else %}solid shaft (k = 0){% endif %} is {{ length }} long between supports. It carries a
        torque of {{ torque }}, a bending moment of {{ bending_moment }} and a compressive thrust of
        {{ thrust }}. Take K_b = {{ bending_factor }}, K_t = {{ torsion_factor }} and an allowable shear
        stress of {{ allowable_shear }}. The steel has σ_y = {{ yield_strength }} and
        E = {{ youngs_modulus }}, and the supports give n = {{ end_factor }}. The diameter appears on both
        sides of the equation, so iterate.
    """)
    section = scenes.Round(d, sections.inner_diameter(d, k) if k > 0 else None)
    p.figure(scenes.LoadedBar(section, length, torque, moment, force))
