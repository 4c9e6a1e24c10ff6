"""Why and when a hollow shaft is better."""

from problem_bank.authoring import Problem, template
from problem_bank.templates.concepts.questions import Question, ask_one

QUESTIONS = [
    Question(
        "A hollow shaft and a solid one have the same material, length and weight. How do they compare in "
        "torsion?",
        "The hollow shaft is stronger and stiffer.",
        [
            "The solid shaft is stronger and stiffer.",
            "The hollow shaft is stronger but less stiff.",
            "They are equally strong and equally stiff.",
        ],
        "The same area placed farther from the axis has a larger polar moment and a larger section modulus.",
    ),
    Question(
        "A hollow shaft and a solid one have the same material and outer diameter. How do they compare in "
        "torsion?",
        "The hollow shaft carries less torque, but more for its weight.",
        [
            "The hollow shaft carries more torque.",
            "They carry the same torque.",
            "The hollow shaft carries less torque, and less for its weight.",
        ],
        "Boring a shaft removes the share k² of its weight but only the share k⁴ of its strength, where k "
        "is the ratio of the diameters.",
    ),
    Question(
        "A solid shaft is bored out to half its diameter. About how much of its weight and of its "
        "torsional strength does it lose?",
        "25% of its weight and 6% of its strength",
        [
            "50% of its weight and 50% of its strength",
            "25% of its weight and 25% of its strength",
            "50% of its weight and 12% of its strength",
        ],
        "Weight goes with 1 − k² and strength with 1 − k⁴. With k = 0.5, the losses are 1/4 and 1/16.",
    ),
    Question(
        "Why does the core of a solid shaft add so little to its torsional strength?",
        "Both the stress and its lever arm are small near the axis.",
        [
            "The core is in compression.",
            "The shear modulus is lower in the core.",
            "The core twists through a smaller angle than the surface.",
        ],
        "A cross-section turns as a whole, so the shear stress grows with the radius. The torque from "
        "each ring is its force times that radius again.",
    ),
    Question(
        "What limits how thin the wall of a hollow shaft can usefully be?",
        "A thin wall can buckle, and leaves no room for keyways.",
        [
            "Its polar moment falls as the same area moves outward.",
            "Its shear modulus falls with the thickness.",
            "Its critical speed falls as the same area moves outward.",
        ],
        "For a given weight, a larger and thinner tube is stronger and stiffer until its wall wrinkles, "
        "or until nothing can be fixed to it.",
    ),
    Question(
        "A solid shaft without rotors is replaced by a tube of the same material, span and outer "
        "diameter. What happens to its first critical speed?",
        "It rises.",
        ["It falls.", "It stays the same.", "It rises or falls, depending on the span."],
        "The speed goes with the square root of I over the mass per length. The bore takes away a larger "
        "share of the mass than of I.",
    ),
]


@template("hollow-or-solid", topic="concepts", title="Hollow or solid")
def hollow_or_solid(p: Problem) -> None:
    ask_one(p, QUESTIONS)
