"""Cross-sections side by side, on one scale."""

from collections.abc import Sequence

from problem_bank.figures.canvas import Canvas, in_rows
from problem_bank.figures.lettering import plain
from problem_bank.figures.parts.sections import describe_section, rectangular_section, round_section
from problem_bank.figures.proportions import present, scaled
from problem_bank.figures.scenes import Rectangle, Round, Sections


def draw(scene: Sections) -> Canvas:
    return section_row(scene.shapes, 27)


def section_row(shapes: Sequence[Round | Rectangle], largest: float) -> Canvas:
    sizes = [
        size
        for shape in shapes
        for size in ((shape.outer,) if isinstance(shape, Round) else (shape.width, shape.height))
    ]
    halves = iter(scaled(sizes, 0, 0.3 * largest, largest))
    panels = []
    for shape in shapes:
        if isinstance(shape, Round):
            nominal = largest if present(shape.inner) else 0.88 * largest
            panels.append(round_section(shape, next(halves) or nominal))
        else:
            panels.append(rectangular_section(shape, next(halves) or 0.6 * largest, next(halves) or largest))
    return in_rows(panels, [plain(shape.caption) for shape in shapes])


def describe(scene: Sections) -> str:
    heading = "Cross-section" if len(scene.shapes) == 1 else "Cross-sections, from left to right"
    return f"{heading}: {'; '.join(map(describe_section, scene.shapes))}."
