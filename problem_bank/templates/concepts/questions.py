"""What the concept templates share: one question drawn from a short list, with its options shuffled."""

from collections.abc import Sequence
from typing import NamedTuple

from problem_bank.authoring import Problem


class Question(NamedTuple):
    text: str
    right: str
    wrong: Sequence[str]
    explanation: str


def ask_one(p: Problem, questions: Sequence[Question]) -> None:
    question = p.choose("question", questions)
    p.statement("{{ text }}", text=question.text)
    p.ask_choice("choice", "Choose one", question.right, question.wrong, question.explanation)
