"""A winch: the rope's pull both twists and bends the drum's shaft."""

from problem_bank.authoring import Mistake, Problem, between, one_of, step, template
from problem_bank.authoring import beams, combined, scenes, torsion

ONE_FALL = Mistake(
    "one-fall-of-rope",
    "gave one rope the whole load",
    "Each fall of the tackle carries an equal share.",
)


@template("winch-shaft", topic="hoists", title="Shaft of a winch drum")
def winch_shaft(p: Problem) -> None:
    load = p.given("load", "W", "kN", between(8, 30, step=0.5))
    falls = p.given("falls", "n", "", one_of(2, 3, 4))
    drum = p.given("drum_diameter", "D", "mm", between(200, 400, step=20))
    span = p.given("span", "L", "mm", between(500, 900, step=50))
    at = p.given("rope_position", "a", "mm", between(0.25 * span, 0.4 * span, step=25))
    tau = p.given("allowable_shear", "τ", "MPa", one_of(40, 45, 50, 55))

    # A formula of our own, with the mistake that our students make in it.
    pull = step("pull", "F", "kN", "The falls share the load", load / falls, mistakes={ONE_FALL: load})
    p.ask("pull", pull, "kN", "Pull in the rope")
    torque = p.ask("torque", torsion.from_rim_force(pull, drum), "N*m", "Torque on the drum")
    beam = beams.Beam(span, [beams.Force("C", at, pull)])
    moment = p.ask("moment", beam.max_moment(), "N*m", "Largest bending moment")
    d = torsion.diameter(combined.equivalent_torque(moment, torque), tau)
    p.ask("diameter", d, "mm", "Least diameter of the shaft")
    p.prefer(drum > 3 * d, "the drum is too small for its shaft")

    p.statement("""
        A winch lifts {{ load }} on a tackle with {{ falls }} falls of rope. The rope hangs straight down
        from a drum of diameter {{ drum_diameter }}, at {{ rope_position }} from bearing A. The bearings are
        {{ span }} apart. Size the solid shaft by the maximum-shear-stress theory, for an allowable shear
        stress of {{ allowable_shear }}. Neglect friction and the drum's weight.
    """)
    p.figure(scenes.Shaft(span, [scenes.Pulley("C", at, drum, belt=scenes.Belt("down", pull=pull))]))
    p.diagram(lambda: beam.diagrams((at, None, torque)))
