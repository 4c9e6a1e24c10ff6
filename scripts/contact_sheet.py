"""Draws several variants of every template, in SI and US units, on pages for a person to look over.

python scripts/contact_sheet.py sheet.pdf
python scripts/contact_sheet.py sheet.html --diagrams --variants 1 dunkerley shaft-loads
"""

from collections.abc import Iterator
from html import escape
from pathlib import Path

import click
import weasyprint

import generator
import problem_bank
from problem_bank.engine.units import UnitSystem
from problem_bank.figures.render import draw_diagrams

_SYSTEMS: tuple[UnitSystem, ...] = ("SI", "US")
_HEAD = """<!doctype html><meta charset="utf-8"><title>Contact sheet</title><style>
@page { size: A3; margin: 8mm }
body { font: 7pt sans-serif; color: #555 }
figure { display: inline-block; margin: 1mm; vertical-align: top; border: 0.1mm solid #bbb }
svg { display: block }
</style>"""


def cells(template_id: str, variants: int, diagrams: bool) -> Iterator[str]:
    for units in _SYSTEMS:
        for seed in range(variants):
            solution = generator.draw(template_id, seed, units=units)
            figures = [solution.figure] if solution.figure else []
            if diagrams:
                figures = [figure for diagram in solution.diagrams for figure in draw_diagrams(diagram)]
            if figures:
                caption = f"{escape(template_id)}, seed {seed}, {units}, {figures[0].width_mm:.0f} mm wide"
                drawings = "".join(figure.svg for figure in figures)
                yield f"<figure><figcaption>{caption}</figcaption>{drawings}</figure>"


@click.command(help=__doc__)
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path))
@click.argument("template_ids", nargs=-1)
@click.option("--variants", default=2, type=click.IntRange(1), help="How many in each system of units.")
@click.option("--diagrams", is_flag=True, help="Show the worked solutions' diagrams instead.")
def main(out: Path, template_ids: tuple[str, ...], variants: int, diagrams: bool) -> None:
    ids = template_ids or [template.id for template in problem_bank.templates()]
    page = _HEAD + "".join(cell for template_id in ids for cell in cells(template_id, variants, diagrams))
    if out.suffix == ".pdf":
        weasyprint.HTML(string=page).write_pdf(out)
    else:
        out.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
