"""A key's stresses as formulas in T, l and d."""

from problem_bank.authoring import AT_LEAST_ONE, Problem, between, keys, one_of, scenes, template, torsion


@template("key-stress-formulas", topic="keys", title="Formulas for the stresses in a key")
def key_stress_formulas(p: Problem) -> None:
    across = p.given("diameter_over_width", "m", "", one_of(3, 4, 5, 6), AT_LEAST_ONE)
    deep = p.given("diameter_over_height", "n", "", between(across, 2 * across, step=1), AT_LEAST_ONE)
    torque = p.variable("torque", "T", "N*m", typical=400)
    length = p.variable("length", "l", "mm", typical=60)
    d = p.variable("shaft_diameter", "d", "mm", typical=40)

    width, height = keys.side("width", "w", d, across), keys.side("height", "h", d, deep)
    force = p.ask_formula("force", torsion.rim_force(torque, d), "Tangential force on the key")
    p.ask_formula("shear_stress", keys.shear_stress(force, width, height, length), "Shear stress in the key")
    p.ask_formula(
        "crushing_stress", keys.crushing_stress(force, height, length), "Crushing stress on its side"
    )

    p.statement("""
        A shaft of diameter d transmits a torque T through a sunk key of length l. The key's width is w =
        d/{{ diameter_over_width }} and its height is h = d/{{ diameter_over_height }}. Give each answer
        as a formula in T, l and d.
    """)
    p.figure(scenes.KeyJoint(d, width, height, length, torque))
