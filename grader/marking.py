"""Marking one problem."""

from collections.abc import Mapping

from generator.scheme import Scheme, Tolerance, plain_scheme
from grader.formula_answers import equivalent, read_formula
from grader.reading import AnswerError, read_choice
from grader.results import PartResult, Result
from problem_bank.notation import read_quantity
from problem_bank.parts import LETTERS, Part
from problem_bank.solution import Solution


def preview(part: Part, text: str, scheme: Scheme) -> str:
    """How `text` is read, or an `AnswerError` that says what to retype. It never looks at the key."""
    if part.kind == "choice":
        return f"option {LETTERS[read_choice(text, part.options)]}"
    if part.kind == "formula":
        return read_formula(text, part.variables, decimal_mark=scheme.decimal_mark).echo
    return read_quantity(
        text, part.unit, decimal_mark=scheme.decimal_mark, require_unit=scheme.require_units
    ).echo


def mark(
    solution: Solution,
    answers: Mapping[str, str],
    scheme: Scheme | None = None,
    *,
    tolerance: float | None = None,
) -> Result:
    scheme = scheme or plain_scheme(solution, None if tolerance is None else Tolerance(tolerance))
    results = {}
    for rule in scheme.parts:
        part, text = solution.part(rule.name), answers.get(rule.name, "")
        try:
            echo = preview(part, text, scheme)
        except AnswerError as error:
            blank = error.kind == "blank"
            results[rule.name] = PartResult(
                "blank" if blank else "unreadable", 0, rule.marks, None, str(error)
            )
            continue
        if part.kind == "choice":
            right = echo[-1] == part.answer
        elif part.kind == "formula":
            key = read_formula(str(part.answer), part.variables)
            right = equivalent(read_formula(text, part.variables), key.evaluate, part.variables)
        else:
            value = read_quantity(text, part.unit, decimal_mark=scheme.decimal_mark).value
            right = rule.tolerance.accepts(value, float(part.answer))
        results[rule.name] = PartResult(
            "correct" if right else "wrong",
            rule.marks * right,
            rule.marks,
            echo,
            "Correct." if right else "Not right.",
        )
    return Result(results)
