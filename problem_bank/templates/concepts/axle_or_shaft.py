"""Telling axles, shafts and spindles apart by their loads."""

from problem_bank.authoring import Problem, template
from problem_bank.templates.concepts.questions import Question, ask_one

QUESTIONS = [
    Question(
        "What sets a shaft apart from an axle?",
        "A shaft transmits torque, and an axle does not.",
        [
            "A shaft rotates, and an axle never does.",
            "A shaft is solid, and an axle is hollow.",
            "A shaft carries no bending moment, and an axle does.",
        ],
        "An axle only supports what turns on it or with it, so it is designed for bending. A shaft also "
        "carries power, and so torque. Either may rotate, and either may be hollow.",
    ),
    Question(
        "A hoist's rope pulley turns freely on a fixed pin. What should the pin be designed for?",
        "Bending and transverse shear",
        ["Torsion alone", "Bending and torsion together", "Torsion and axial thrust"],
        "A pulley that turns freely passes no torque to its pin. The pin is an axle, loaded across its "
        "axis by the rope.",
    ),
    Question(
        "An unpowered railway axle turns with its wheels under a steady load. How does the bending stress "
        "at a point on its surface behave?",
        "It reverses fully once in each revolution.",
        [
            "It stays constant, because the load is constant.",
            "It rises from zero to a peak and back, always in tension.",
            "It is zero, because no torque is transmitted.",
        ],
        "The moment is fixed in space while the material turns through it, so each surface point passes "
        "from tension to compression and back. That is why such axles are designed against fatigue.",
    ),
    Question(
        "What usually decides the diameter of a machine-tool spindle?",
        "Stiffness: the deflection and twist that the work can tolerate",
        [
            "The yield strength of its steel",
            "The crushing stress in its keys",
            "Buckling under its own weight",
        ],
        "A spindle that springs spoils the cut long before it is overstressed, so limits on deflection "
        "and twist call for a larger diameter than strength does.",
    ),
    Question(
        "A steel shaft twists too much, although its stress is low. Which change reduces the twist most?",
        "A diameter that is one fifth larger",
        [
            "A steel with twice the yield strength",
            "Hardening and tempering the same shaft",
            "A length that is one fifth shorter",
        ],
        "The twist is TL/(GJ). J goes with the fourth power of the diameter, so one fifth more halves the "
        "twist. G is almost the same for every steel, whatever its strength.",
    ),
    Question(
        "Why are gears and pulleys placed close to the bearings where possible?",
        "It lowers the bending moment and the deflection.",
        [
            "It lowers the torque in the shaft.",
            "It lowers the first critical speed.",
            "It removes the need for keys.",
        ],
        "A load near a bearing has a short lever arm. The torque depends only on power and speed, and the "
        "stiffer layout raises the critical speed.",
    ),
]


@template("axle-or-shaft", topic="concepts", title="Axle or shaft")
def axle_or_shaft(p: Problem) -> None:
    ask_one(p, QUESTIONS)
