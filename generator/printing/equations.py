"""A step's chain of equalities, broken into lines that fit the page."""

from functools import lru_cache

from generator.printing.formulas import bracket, number_text, raised, set_formula
from generator.printing.ink import Canvas, Ink, beside, space, stack
from generator.printing.text import Style, line
from problem_bank.typeset.boxes import Box, Fence, Fraction, Number, Operator, Power, Root, Row
from problem_bank.typeset.working import WorkedStep

SIZE = 10.5
_LEAST_SCALE = 0.8
_INDENT = 1.2 * SIZE


def set_step(step: WorkedStep, width: float) -> list[Ink]:
    """Lines whose equals signs stand under one another. The result of an asked part is boxed."""
    subject, equals = set_formula(step.symbol, SIZE), line(" = ", Style("serif", SIZE))
    room = width - subject.width - equals.width
    lines, left = [[subject]], width - subject.width
    for number, side in enumerate(step.sides, 1):
        if step.part and number == len(step.sides):
            pieces = _answer(side, room)
        else:
            pieces = _formula_pieces(side, room) if number == 1 else _pieces(side, room)
        if number > 1 and equals.width + sum(piece.width for piece in pieces) > left:
            lines.append([space(subject.width)])
            left = width - subject.width
        lines[-1].append(equals)
        left -= equals.width
        for place, piece in enumerate(pieces):
            if place and piece.width > left:
                lines.append([space(width - room + _INDENT)])
                left = room - _INDENT
            lines[-1].append(piece)
            left -= piece.width
    return [stack([beside(pieces)]).padded(3) for pieces in lines]


def _answer(side: Box, room: float) -> list[Ink]:
    margin = 3
    if isinstance(side, Number):
        result = line(number_text(side), Style("serif bold", SIZE))
    else:
        result = set_formula(side, SIZE).within(room - 2 * margin)
    canvas = Canvas()
    canvas.place(result, margin)
    width, ascent, height = result.width + 2 * margin, result.ascent + 2.5, result.height + 2
    canvas.frame(0, -ascent, width, ascent + height, 0.7)
    return [canvas.ink(width, height, ascent)]


def _pieces(box: Box, room: float) -> list[Ink]:
    """Pieces no wider than `room`, between which a line may end.

    A root or fraction cannot be broken, so one that is far too wide becomes a power or a quotient.
    """
    whole = set_formula(box, SIZE)
    if whole.width <= room:
        return [whole]
    if not isinstance(box, Row) and whole.width * _LEAST_SCALE <= room:
        return [whole.within(room)]
    narrower = room - _INDENT - 2 * SIZE
    match box:
        case Row(items):
            return [piece for term in _terms(items) for piece in _term_pieces(term, room - _INDENT)]
        case Fence(body, marks):
            return _bracketed(_pieces(body, narrower), marks)
        case Root(body, degree):
            return _pieces(Power(Fence(body), Fraction(Number("1"), Number(str(degree)))), room)
        case Power(base, exponent):
            *leading, last = _pieces(base, narrower)
            return [*leading, raised(last, exponent, SIZE)]
        case Fraction(top, bottom):
            first, *rest = _bracketed(_pieces(bottom, narrower), "()")
            divided = beside([line(" ÷ ", Style("serif", SIZE)), first])
            return [*_bracketed(_pieces(top, narrower), "()"), divided, *rest]
    return [whole.within(room)]


_formula_pieces = lru_cache(maxsize=2_000)(_pieces)  # The side in symbols is the same for every student.


def _terms(items: tuple[Box, ...]) -> list[tuple[Box, ...]]:
    """A row cut before each of its signs, so that a new line starts with the sign."""
    starts = [0, *(place for place, item in enumerate(items) if place and isinstance(item, Operator))]
    return [items[start:end] for start, end in zip(starts, [*starts[1:], len(items)], strict=True)]


def _term_pieces(term: tuple[Box, ...], room: float) -> list[Ink]:
    opening = beside([set_formula(item, SIZE) for item in term[:-1]])
    first, *rest = _pieces(term[-1], room - opening.width)
    return [beside([opening, first]), *rest]


def _bracketed(pieces: list[Ink], marks: str) -> list[Ink]:
    extent = beside(pieces)
    pieces = [beside([bracket(marks[0], extent, SIZE), pieces[0]]), *pieces[1:]]
    return [*pieces[:-1], beside([pieces[-1], bracket(marks[1], extent, SIZE)])]
