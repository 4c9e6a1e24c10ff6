"""The one grammar for typed quantities: students' answers, a problem's givens, the exam file."""

from problem_bank.notation.errors import NotationError
from problem_bank.notation.quantities import Reading, read_quantity
from problem_bank.notation.siblings import sibling_units

__all__ = ["NotationError", "Reading", "read_quantity", "sibling_units"]
