"""A brittle shaft with a stress concentration at a shoulder."""

from problem_bank.authoring import AT_LEAST_ONE, NOT_NEGATIVE, Problem, between, one_of, template
from problem_bank.authoring import bending, combined, materials, scenes
from problem_bank.templates import usual


@template("brittle-shaft", topic="shafts", title="Brittle shaft with a shoulder")
def brittle_shaft(p: Problem) -> None:
    moment = p.given("bending_moment", "M", "N*m", between(150, 1200, step=25), NOT_NEGATIVE)
    torque = p.given("torque", "T", "N*m", between(0.7 * moment, 2.2 * moment, step=25), NOT_NEGATIVE)
    notch = (
        p.given("bending_concentration", "K_σ", "", between(1.6, 2.4, step=0.1), AT_LEAST_ONE),
        p.given("torsion_concentration", "K_τ", "", between(1.2, 1.6, step=0.1), AT_LEAST_ONE),
    )
    strength = p.given("ultimate_strength", "σ_u", "MPa", one_of(150, 180, 200, 220, 250, 300, 350))
    safety = p.given("safety_factor", "n", "", one_of(2.5, 3, 3.5, 4, 5))

    sigma = p.ask("allowable_stress", materials.allowable_stress(strength, safety), "MPa", "Allowable stress")
    flexing = combined.distortion_energy_moment(moment, torque, notch)
    p.ask("equivalent_moment", flexing, "N*m", "Bending moment that alone would stress a plain shaft as much")
    d = p.ask("diameter", bending.diameter(flexing, sigma), "mm", "Least diameter at the shoulder")
    usual.ask_standard_diameter(p, d)

    p.statement("""
        A solid cast-iron shaft carries a steady bending moment of {{ bending_moment }} and a steady
        torque of {{ torque }} at a shoulder. The stress-concentration factors there are
        {{ bending_concentration }} in bending and {{ torsion_concentration }} in torsion. The iron is
        brittle and breaks at {{ ultimate_strength }}. Keep the von Mises stress at the fillet below that
        by a factor of safety of {{ safety_factor }}.
    """)
    p.figure(scenes.LoadedBar(scenes.Round(d), torque=torque, moment=moment, shoulder=True))
