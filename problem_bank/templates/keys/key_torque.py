"""The torque that a key carries in shear."""

from problem_bank.authoring import Problem, between, keys, scenes, template, torsion
from problem_bank.templates import usual


@template("key-torque", topic="keys", title="Torque capacity of a sunk key")
def key_torque(p: Problem) -> None:
    d = p.given("shaft_diameter", "d", "mm", between(24, 130, step=2))
    width, height, length = usual.key_in_shaft(p, d)
    tau = usual.allowable_shear(p)

    force = keys.shear_capacity(tau, width, height, length)
    p.ask("force", force, "kN", "Largest tangential force on the key")
    torque = p.ask(
        "torque", torsion.from_rim_force(force, d), "N*m", "Largest torque that the key can transmit"
    )

    p.statement("""
        A hub is fixed to a shaft of diameter {{ shaft_diameter }} by a sunk key, {{ width }} wide,
        {{ height }} high and {{ length }} long. The shear stress in the key must not exceed
        {{ allowable_shear }}. Consider shear of the key only.
    """)
    p.figure(scenes.KeyJoint(d, width, height, length, torque))
