"""Break formulas one at a time, in a copy of the source, and confirm that the tests catch each.

Only the tests against print and against independent methods are run, so no snapshot can take the credit.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
# Each keeps its dimensions, so the units check cannot see it: (file, right, broken).
BREAKS = [
    ("power", '(2 * pi * n / 60).with_unit("rad/s")', '(2 * pi * n / 61).with_unit("rad/s")'),
    ("keys", "2 * force / (height * length)", "2 * force / (length * length)"),
    ("sections", "term * (1 - k**power)", "term * (1 - k ** (power - 1))"),
    ("sections", "centroidal + area * offset**2", "centroidal + area * offset**2 / 2"),
    ("beams", "load.force * (self._span - load.at)", "load.force * abs(self._span - load.at)"),
    ("beams", "if any(force.at < 0 for force in forces):", "if False:"),
    ("combined", "bending**2 + (0.75 * twisting**2", "bending**2 + (0.7 * twisting**2"),
    (
        "belts",
        '("vertical", cos, sin), ("horizontal", sin, cos)',
        '("vertical", sin, cos), ("horizontal", cos, sin)',
    ),
    ("gears", "tangential * tan(pressure_angle),", "tangential * sin(pressure_angle),"),
    ("thrust", "pi**2 * column.end_factor * column", "pi**2 * column"),
    ("fatigue", "4 * moment**2 + 3 * torque**2", "3 * moment**2 + 4 * torque**2"),
    ("deflection", "overhang**2 * (span + overhang)", "overhang**2 * span"),
    ("whirling", "total(w * y**2 for w, y in pairs)", "total(w * y * deflections[0] for w, y in pairs)"),
]
TESTS = [
    f"tests/problem_bank/templates/test_{name}.py"
    for name in ("lecture_problems", "strength", "whirling", "statics")
]
_TESTS_FAILED = 1  # any other status of pytest's means that they did not run


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in ("problem_bank", "generator", "tests"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", copy)
        if _test(copy).returncode:
            sys.exit("The tests fail before anything is broken.")
        missed = 0
        for module, right, broken in BREAKS:
            path = copy / "problem_bank" / "engine" / "mechanics" / f"{module}.py"
            source = path.read_text(encoding="utf-8")
            if source.count(right) != 1:
                sys.exit(f"{module}.py does not hold `{right}` exactly once. Update this script.")
            path.write_text(source.replace(right, broken), encoding="utf-8")
            caught = _test(copy).returncode == _TESTS_FAILED
            path.write_text(source, encoding="utf-8")
            missed += not caught
            print(f"{'caught' if caught else 'MISSED'}  {module}: {broken}", flush=True)
    return 1 if missed else 0


def _test(copy: Path) -> subprocess.CompletedProcess[bytes]:
    command = [sys.executable, "-B", "-m", "pytest", "-x", "-q", "--hypothesis-profile=first-failure", *TESTS]
    return subprocess.run(command, cwd=copy, capture_output=True, check=False)


if __name__ == "__main__":
    sys.exit(main())
