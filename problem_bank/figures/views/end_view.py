"""What one pulley, gear or load does to a shaft, seen along it from the left."""

import math
from collections.abc import Sequence

from problem_bank.figures.canvas import Canvas
from problem_bank.figures.geometry import DOWN, LEFT, RIGHT, UP
from problem_bank.figures.lettering import Label, bold, named
from problem_bank.figures.parts.arrows import force_arrow, load_arrow
from problem_bank.figures.parts.dimensions import centre_cross, compass
from problem_bank.figures.parts.gears import ADDENDUM, gear_from_end
from problem_bank.figures.parts.hatching import cut_round
from problem_bank.figures.parts.pulleys import belt_angle, belt_from_end, pulley_from_end
from problem_bank.figures.proportions import present
from problem_bank.figures.scenes import Gear, Load, Measure, Pulley, Rotor

_SHAFT = 4.2
_ARROW = 21


def end_view(item: Pulley | Gear | Load, radius: float, clockwise: bool) -> Canvas:
    """`clockwise` is the way that a pulley's belt turns it."""
    canvas = Canvas()
    if isinstance(item, Pulley):
        _pulley(canvas, item, radius, clockwise)
    elif isinstance(item, Gear):
        _gear(canvas, item, radius)
    else:
        _load(canvas, item)
    cut_round(canvas, _SHAFT, pitch=2)
    return canvas


def caption(item: Pulley | Gear | Load) -> Label:
    if isinstance(item, Load):
        return bold(f"At {item.name}")
    return bold(title(item)) + (named(item.diameter) if item.diameter else ())


def title(item: Pulley | Gear | Rotor) -> str:
    """Such as "Pulley C"."""
    return f"{type(item).__name__} {item.name}".strip()


def _pulley(canvas: Canvas, pulley: Pulley, radius: float, clockwise: bool) -> None:
    pulley_from_end(canvas, radius)
    centre_cross(canvas, radius, radius)
    if pulley.belt:
        belt_from_end(canvas, pulley.belt, radius, clockwise)
    if weight := present(pulley.weight):
        # It stands on top when the belt is in the way underneath.
        side = UP if pulley.belt and abs(belt_angle(pulley.belt)) < math.radians(89) else DOWN
        contact = side * (radius + 1 if side == UP else _SHAFT)
        outer = load_arrow(canvas, contact, side * (radius + 18), pushing=(side == UP) == (weight.value > 0))
        canvas.label(named(weight), outer, compass(side))


def _components(item: Gear | Load) -> list[tuple[Measure, complex]]:
    """The forces that are not zero, each with its direction on the page; the larger first."""
    forces = [
        (force, axis if force.value > 0 else -axis)
        for force, axis in ((item.vertical, DOWN), (item.horizontal, RIGHT))
        if force and force.value
    ]
    return sorted(forces, key=lambda force: -abs(force[0].value))


def _mesh_side(forces: list[tuple[Measure, complex]]) -> complex:
    """The larger component is tangential, and the smaller pushes the gears apart."""
    if len(forces) == 2:
        return -forces[1][1]
    tangent = forces[0][1]
    return tangent * (-1j if tangent.real else 1j)  # so that level and upright forces turn opposite ways


def where_it_meshes(gear: Gear) -> str:
    """Empty for a gear without forces."""
    forces = _components(gear)
    return {UP: "top", DOWN: "bottom", LEFT: "left", RIGHT: "right"}[_mesh_side(forces)] if forces else ""


def belt_senses(items: Sequence[Pulley | Gear | Load]) -> list[bool]:
    """Whether each item's belt turns it clockwise.

    Successive pulleys oppose each other, and the first opposes a gear, so that torques can balance.
    """
    meshes = [forces for item in items if isinstance(item, Gear) and (forces := _components(item))]
    clockwise = bool(meshes) and (meshes[0][0][1] / _mesh_side(meshes[0])).imag > 0
    senses = []
    for item in items:
        clockwise ^= isinstance(item, Pulley) and item.belt is not None
        senses.append(clockwise)
    return senses


def _gear(canvas: Canvas, gear: Gear, radius: float) -> None:
    gear_from_end(canvas, radius)
    centre_cross(canvas, radius - 3, radius - 3)
    forces = _components(gear)
    if not forces:
        return
    side = _mesh_side(forces)
    contact = side * (radius + ADDENDUM + 0.6)
    tangential, along = forces[0]
    tip = contact + along * max(_ARROW + 3, radius + 6)
    force_arrow(canvas, contact, tip)
    if along.real:
        canvas.label(named(tangential), tip + 2 * side, compass(side) if len(forces) == 1 else compass(along))
    else:
        canvas.label(named(tangential), tip, compass(along))
    for radial, _ in forces[1:]:
        outer = load_arrow(canvas, contact, contact + side * _ARROW, pushing=True)
        if side.real:
            canvas.label(named(radial, stacked=True), contact + side - 2 * along, compass(side - along))
        else:
            canvas.label(named(radial), outer, compass(side))


def _load(canvas: Canvas, load: Load) -> None:
    centre_cross(canvas, _SHAFT + 2, _SHAFT + 2)
    forces = _components(load)
    rising = any(direction == UP for _, direction in forces)
    for force, direction in forces:
        tip = direction * (_SHAFT + _ARROW)
        force_arrow(canvas, direction * _SHAFT, tip)
        if direction.real:
            canvas.label(named(force), tip / 2 + (8j if rising else -8j), "S" if rising else "N")
        else:
            canvas.label(named(force), tip, compass(direction))
