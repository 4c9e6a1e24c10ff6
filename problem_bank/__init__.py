"""All subject knowledge: the step graph, the mechanics, the figures and the problem templates."""

from collections.abc import Mapping
from importlib import import_module
from typing import TYPE_CHECKING, Any

from problem_bank.errors import InputError
from problem_bank.lazy import lazy_exports

if TYPE_CHECKING:
    from problem_bank.engine.units import UnitSystem
    from problem_bank.solution import Solution
    from problem_bank.template import Template

__all__ = ["InputError", "Solution", "Template", "solve", "templates"]
__getattr__ = lazy_exports(__name__, {"Solution": "solution", "Template": "template"})

# A first import of the folder of this name would replace the function below, so get it over with.
import_module("problem_bank.templates")


def templates() -> "list[Template]":
    """Every template, by topic. Each has an `id`, a `topic` and a `title`."""
    from problem_bank.bank import load_bank

    return list(load_bank().values())


def solve(template_id: str, given: Mapping[str, Any], *, units: "UnitSystem" = "SI") -> "Solution":
    """Solve a problem for any physically valid givens. `units` is the system of the answers."""
    from problem_bank.bank import find_template

    return find_template(template_id).solve(given, units)
