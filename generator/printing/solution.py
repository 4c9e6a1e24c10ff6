"""A student's worked solutions."""

from collections.abc import Iterator, Sequence

from generator.exam import Exam
from generator.papers import Paper, PaperProblem
from generator.printing.cover import cover
from generator.printing.equations import set_step
from generator.printing.ink import Canvas, Ink, beside, space, stack
from generator.printing.pages import Format, Item, paginate, together
from generator.printing.pdf import Page
from generator.printing.sheet import number_pages
from generator.printing.statement import set_figure, set_statement
from generator.printing.text import Style, line, paragraph
from generator.printing.wording import marks_text, part_letter
from problem_bank.figures.render import draw_diagrams
from problem_bank.parts import LETTERS, Part

_KIND = "Worked solutions"
_GUTTER, _MARKS_COLUMN, _INDENT = 24, 44, 12
_REASON = Style("serif", 10)
_ASKED = Style("serif bold", 10)


def set_solution(exam: Exam, paper: Paper) -> list[Page]:
    form = Format.of(exam)
    found = [cover(exam, paper, form.width, kind=_KIND)[0]]
    for number, problem in enumerate(paper.problems, 1):
        first, *rest = _working(problem, form)
        found += together([*set_statement(number, problem, form), first], form.height)
        found += rest
        for diagram in problem.solution.diagrams:
            found += [set_figure(figure, form) for figure in draw_diagrams(diagram)]
        found[-1] = found[-1].padded(12)
    return number_pages(paginate(map(Item, found), form), exam, paper, _KIND)


def _working(problem: PaperProblem, form: Format) -> Iterator[Ink]:
    asked = {
        part.name: (part, part_letter(place), rule.marks) for place, (part, rule) in enumerate(problem.asked)
    }
    width = form.width - _GUTTER
    for step in problem.solution.working(asked):
        lines = [*paragraph(step.reason, _REASON, width - _MARKS_COLUMN), space(height=2)]
        lines += [beside([space(_INDENT), each]) for each in set_step(step, width - _INDENT)]
        yield from _entry(lines, form, *(asked[step.part] if step.part else ()))
    for part, letter, marks in asked.values():
        if part.kind == "choice":
            yield from _entry(_choice(part, width - _MARKS_COLUMN), form, part, letter, marks)


def _choice(part: Part, width: float) -> list[Ink]:
    right = f"Answer {part.answer}: {part.options[LETTERS.index(str(part.answer))]}"
    return [*paragraph(right, _REASON, width), space(height=2), *paragraph(part.explanation, _REASON, width)]


def _entry(
    lines: Sequence[Ink], form: Format, part: Part | None = None, letter: str = "", marks: float = 0
) -> list[Ink]:
    """A step in the column of working. One that answers a part is headed by its letter, prompt and marks."""
    rows = [beside([space(_GUTTER), each]) for each in lines]
    if part:
        prompt = stack(paragraph(part.prompt, _ASKED, form.width - _GUTTER - _MARKS_COLUMN))
        worth = line(marks_text(marks), Style("sans", 8))
        canvas = Canvas()
        canvas.place(stack(paragraph(f"({letter})", _ASKED, _GUTTER)))
        canvas.place(prompt, _GUTTER)
        canvas.place(worth, form.width - worth.width, 9.5)
        rows.insert(0, canvas.ink(form.width, prompt.height))
    return together([*rows, space(height=4)], form.height / 2)
