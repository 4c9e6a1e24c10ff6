"""The side of a square key as long as its hub."""

from problem_bank.authoring import Problem, between, keys, scenes, standard_sizes, template, torsion
from problem_bank.templates import usual


@template("key-section", topic="keys", title="Section of a square key")
def key_section(p: Problem) -> None:
    d = p.given("shaft_diameter", "d", "mm", between(25, 100, step=5))
    length = p.given("length", "l", "mm", between(1.1 * d, 1.9 * d, step=5))
    tau = usual.allowable_shear(p)
    torque = p.given("torque", "T", "N*m", between(0.08 * tau * length * d**2, 0.14 * tau * length * d**2))

    force = p.ask("force", torsion.rim_force(torque, d), "kN", "Tangential force on the key")
    side = p.ask("width", keys.width_for_shear(force, tau, length), "mm", "Least side of the key")
    p.ask("standard_width", standard_sizes.round_up(side, "keys"), "mm", "Standard side to use")
    p.keep_within(side / d, 0.08, 0.4, "")

    p.statement("""
        A gear transmits {{ torque }} to a shaft of diameter {{ shaft_diameter }}. The square key between
        them runs the whole length of the hub, {{ length }}. The allowable shear stress in the key is
        {{ allowable_shear }}. Consider shear of the key only.
    """)
    p.figure(scenes.KeyJoint(d, side, side, length, torque))
