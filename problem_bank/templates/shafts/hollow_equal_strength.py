"""A hollow shaft as strong in torsion as a solid one."""

from problem_bank.authoring import AT_LEAST_ONE, Problem, between, hollow, template
from problem_bank.templates import usual


@template("hollow-equal-strength", topic="shafts", title="Hollow shaft of equal strength")
def hollow_equal_strength(p: Problem) -> None:
    m = p.given("outer_ratio", "m", "", between(1.02, 1.4, step=0.005), AT_LEAST_ONE)

    n = p.ask("inner_ratio", hollow.bore_for_equal_strength(m), "", "Inner diameter over the solid diameter")
    p.ask(
        "weight_ratio", hollow.weight_ratio(m, n), "", "Weight of the hollow shaft over that of the solid one"
    )

    p.statement("""
        A solid shaft of diameter d is to be replaced by a hollow one of the same material and length,
        which carries the same torque at the same largest shear stress. The outer diameter d_o is to be
        m = {{ outer_ratio }} times d.
    """)
    p.figure(usual.solid_beside_hollow(p, m, n))
