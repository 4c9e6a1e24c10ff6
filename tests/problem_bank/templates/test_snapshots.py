"""A seed's numbers change only with the template's version. This guards against accidents, not errors.

After changing a template on purpose, raise its `version` and run this file as a script.
"""

import json
from pathlib import Path

import generator
import problem_bank

SNAPSHOT = Path(__file__).parents[2] / "data" / "draws.json"


def draws():
    return {
        f"{template.id} version {template.version}": [
            " ".join(str(found) for found in flatten(generator.draw(template.id, 1, units=units).given))
            for units in ("SI", "US")
        ]
        for template in problem_bank.templates()
    }


def flatten(given):
    return [
        entry.value for found in given.values() for entry in (found if isinstance(found, list) else [found])
    ]


def test_draws_are_as_they_were():
    assert draws() == json.loads(SNAPSHOT.read_text())


if __name__ == "__main__":
    SNAPSHOT.write_text(json.dumps(draws(), indent=1) + "\n")
