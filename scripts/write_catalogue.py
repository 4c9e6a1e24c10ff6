"""Write docs/catalogue.md and its pictures from the bank. Run `make docs`."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import generator
import problem_bank
from problem_bank.engine.units import pretty
from problem_bank.known_mistakes import known_mistakes
from problem_bank.parts import LETTERS
from problem_bank.solution import Solution

DOCS = Path(__file__).parents[1] / "docs"
_SEED = "catalogue"


def pages() -> dict[Path, str]:
    templates = problem_bank.templates()
    solutions = {template.id: generator.draw(template.id, _SEED) for template in templates}
    topics = {topic: list(members) for topic, members in groupby(templates, key=lambda each: each.topic)}
    lines = [
        "# Catalogue",
        "",
        f"One variant of each of the {len(templates)} templates. `make docs` writes this page from the bank.",
        "The names of givens and parts are those that an [exam file](exam-file.md) uses.",
        "",
        "| Topic | Templates |",
        "|---|---|",
        *(
            f"| `{topic}` | {', '.join(f'[{t.id}](#{t.id})' for t in members)} |"
            for topic, members in topics.items()
        ),
    ]
    for topic, members in topics.items():
        lines += ["", f"## {topic.replace('_', ' ').capitalize()}"]
        lines += [line for template in members for line in _entry(solutions[template.id])]
    lines += [
        "",
        "## Known mistakes",
        "",
        "These are the ids that feedback reports and `mistake_credit` takes.",
    ]
    lines += ["", "| Id | The student… |", "|---|---|"]
    lines += [f"| `{id}` | {mistake.did} |" for id, mistake in sorted(known_mistakes(templates).items())]
    pictures = {DOCS / "catalogue" / f"{id}.svg": s.figure.svg for id, s in solutions.items() if s.figure}
    return {DOCS / "catalogue.md": "\n".join(lines) + "\n", **pictures}


def _entry(solution: Solution) -> Iterator[str]:
    yield from (
        "",
        f"### {solution.template}",
        "",
        f"**{solution.title}.** {_escaped(solution.statement)}",
        "",
    )
    if solution.figure:
        yield from (f"![{_escaped(solution.figure.alt)}](catalogue/{solution.template}.svg)", "")
    if options := solution.parts[0].options:
        yield from (f"- {letter}. {option}" for letter, option in zip(LETTERS, options, strict=False))
        return
    yield f"- Givens: {', '.join(f'`{name}`' for name in solution.given)}"
    parts = (f"`{part.name}`" + (f" ({pretty(part.unit)})" if part.unit else "") for part in solution.parts)
    yield f"- Parts: {', '.join(parts)}"


def _escaped(text: str) -> str:
    return text.replace("_", r"\_")


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
