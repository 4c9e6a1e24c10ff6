"""Which key suits which job."""

from problem_bank.authoring import Problem, template
from problem_bank.templates.concepts.questions import Question, ask_one

QUESTIONS = [
    Question(
        "A gear must slide along its shaft while it transmits torque. Which key suits it?",
        "A feather key",
        ["A taper key", "A gib-head key", "A hollow saddle key"],
        "A feather key is parallel and fixed to only one of the two parts, so the other can slide. The "
        "rest hold by wedging.",
    ),
    Question(
        "Which key transmits torque by friction alone?",
        "A hollow saddle key",
        ["A Woodruff key", "A rectangular sunk key", "A feather key"],
        "A hollow saddle key sits on the uncut surface of the shaft. With no keyway to bear on, it suits "
        "only light loads.",
    ),
    Question(
        "What is the head of a gib-head key for?",
        "It lets the key be pulled out.",
        ["It carries most of the torque.", "It lets the hub slide.", "It balances the shaft."],
        "A taper key is driven in tight. Where its far end cannot be reached, a wedge behind the head "
        "draws it out.",
    ),
    Question(
        "Why is a Woodruff key often used on a tapered shaft end?",
        "It tilts in its seat to match the hub's keyway.",
        [
            "Its shallow seat hardly weakens the shaft.",
            "It needs no keyway in the hub.",
            "It stops the hub from moving along the shaft.",
        ],
        "The key is a segment of a disc, so it can rock in its round seat. That seat is deep, and weakens "
        "the shaft more than an ordinary keyway does.",
    ),
    Question(
        "A square key is sunk half in the shaft and half in the hub. How does its crushing stress compare "
        "with its shear stress?",
        "It is twice as large.",
        ["It is the same.", "It is half as large.", "It is four times as large."],
        "The same force shears the full width but bears on only half the height, and in a square key the "
        "width and height are equal.",
    ),
    Question(
        "Why are splines chosen over a single key for a heavily loaded sliding gear?",
        "They share the torque among many teeth and keep the hub centred.",
        [
            "They are cheaper to cut than a keyway.",
            "They are free of stress concentration.",
            "They lock the hub along the shaft.",
        ],
        "Several teeth give more bearing area, spread evenly around the shaft, and the hub can still slide.",
    ),
]


@template("kinds-of-key", topic="concepts", title="Kinds of key")
def kinds_of_key(p: Problem) -> None:
    ask_one(p, QUESTIONS)
