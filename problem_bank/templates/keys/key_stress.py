"""The stresses in a key of known size."""

from problem_bank.authoring import NOT_NEGATIVE, Problem, between, keys, quantity, scenes, template, torsion
from problem_bank.templates import usual


@template("key-stress", topic="keys", title="Stresses in a sunk key")
def key_stress(p: Problem) -> None:
    d = p.given("shaft_diameter", "d", "mm", between(24, 110, step=2))
    width, height, length = usual.key_in_shaft(p, d)
    per_stress = width * length * d / 2
    torques = between(quantity(20, "MPa") * per_stress, quantity(55, "MPa") * per_stress)
    torque = p.given("torque", "T", "N*m", torques, NOT_NEGATIVE)

    force = p.ask("force", torsion.rim_force(torque, d), "kN", "Tangential force on the key")
    shear = keys.shear_stress(force, width, height, length)
    p.ask("shear_stress", shear, "MPa", "Shear stress in the key")
    p.ask(
        "crushing_stress", keys.crushing_stress(force, height, length), "MPa", "Crushing stress on its side"
    )
    p.keep_within(shear, 10, 90, "MPa")

    p.statement("""
        A shaft of diameter {{ shaft_diameter }} drives a coupling with a torque of {{ torque }}, through
        a sunk key that is {{ width }} wide, {{ height }} high and {{ length }} long.
    """)
    p.figure(scenes.KeyJoint(d, width, height, length, torque))
