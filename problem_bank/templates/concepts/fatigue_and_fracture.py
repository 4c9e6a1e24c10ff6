"""How shafts break, and what the broken surface shows."""

from problem_bank.authoring import Problem, template
from problem_bank.templates.concepts.questions import Question, ask_one

QUESTIONS = [
    Question(
        "A broken shaft shows a smooth zone with curved beach marks, beside a rough zone. What happened?",
        "A fatigue crack grew until the rest of the section broke at once.",
        [
            "One overload tore the whole section.",
            "The shaft crept at a high temperature.",
            "The shaft buckled under an axial load.",
        ],
        "Beach marks record the front of a crack that grew over many cycles. The rough zone is the last "
        "of the section, which could no longer carry the load.",
    ),
    Question(
        "A cast-iron shaft breaks under a single overload in pure torsion. What does the fracture look like?",
        "A helix at about 45° to the axis",
        ["A flat surface at right angles to the axis", "A cup and a cone", "A straight split along the axis"],
        "A brittle material breaks across the largest tensile stress. In pure torsion that stress acts at "
        "45° to the axis.",
    ),
    Question(
        "A mild-steel shaft breaks under a single overload in pure torsion. What does the fracture look "
        "like?",
        "A flat surface at right angles to the axis",
        ["A helix at about 45° to the axis", "A cup and a cone", "A smooth zone with beach marks"],
        "A ductile material fails in shear, and in pure torsion the shear stress is largest on the cross-"
        "section.",
    ),
    Question(
        "Where is a fatigue crack in a rotating shaft most likely to start?",
        "At the surface, in a keyway or a sharp shoulder",
        [
            "On the axis, midway between the bearings",
            "At an unloaded end of the shaft",
            "Halfway between the axis and the surface",
        ],
        "Bending and torsional stresses are largest at the surface, and a notch raises them further.",
    ),
    Question(
        "Which change lengthens the fatigue life of a shaft at a shoulder?",
        "A larger fillet radius",
        [
            "A larger step between the two diameters",
            "A rougher turned finish",
            "A keyway that ends in the fillet",
        ],
        "A generous fillet lowers the stress concentration. Each of the other changes raises the local "
        "stress or gives cracks a place to start.",
    ),
    Question(
        "At the same stress amplitude, what does a tensile mean stress do to fatigue life?",
        "It shortens the life.",
        [
            "It lengthens the life.",
            "Nothing, since only the amplitude matters.",
            "Nothing, until the mean passes the yield strength.",
        ],
        "A tensile mean stress holds cracks open. On the Goodman line the safe amplitude falls steadily "
        "as the mean rises.",
    ),
]


@template("fatigue-and-fracture", topic="concepts", title="Fatigue and fracture")
def fatigue_and_fracture(p: Problem) -> None:
    ask_one(p, QUESTIONS)
