"""Time `shaftwright build` against one pdflatex call a student, and print a Markdown table.

Each build is a whole process that writes every default output into a new folder. The baseline needs
pdflatex with TikZ (on Debian: texlive-latex-base and texlive-pictures). Exits 1 if a target is missed.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import cycle, product
from pathlib import Path
from typing import NamedTuple

import psutil

HERE = Path(__file__).resolve().parent
EXAM = HERE.parent / "examples" / "quiz.toml"
BASELINE = HERE / "printing_baseline.tex"
GIVEN_NAMES = ("Amara", "Ben", "Chloé", "Dmitri", "Elif", "Farid", "Grace", "Hiro", "Inés", "Jon", "Kavya")
FAMILY_NAMES = ("Okafor", "Smith", "Müller", "Ivanov", "Yılmaz", "Haddad", "Chen", "Sato", "García", "Patel")
SECONDS_BETWEEN_SAMPLES = 0.25


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float = 0


def children_cpu() -> float:
    times = os.times()
    return times.children_user + times.children_system


def megabytes_in_use(parent: psutil.Process) -> float:
    """Summed over the process and its workers. On Linux, memory that they share counts once."""
    total = 0
    with suppress(psutil.Error):
        for process in (parent, *parent.children(recursive=True)):
            memory = process.memory_full_info() if sys.platform == "linux" else process.memory_info()
            total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def time_build(folder: Path, students: int, *options: str) -> Run:
    roster, out = folder / "class.csv", folder / "out"
    names = cycle(product(GIVEN_NAMES, FAMILY_NAMES))
    rows = [f"{2_400_000 + 37 * n},{' '.join(next(names))}\n" for n in range(students)]
    roster.write_text("id,name\n" + "".join(rows), encoding="utf-8")
    command = [sys.executable, "-m", "shaftwright", "build", EXAM, "--roster", roster, "--out", out, *options]
    with (folder / "build.log").open("w+") as log:
        start, cpu, peak = time.perf_counter(), children_cpu(), 0.0
        process = subprocess.Popen(command, stdout=log, stderr=log)
        watched = psutil.Process(process.pid)
        while process.returncode is None:
            peak = max(peak, megabytes_in_use(watched))
            with suppress(subprocess.TimeoutExpired):
                process.wait(SECONDS_BETWEEN_SAMPLES)
        run = Run(time.perf_counter() - start, children_cpu() - cpu, peak)
        if process.returncode or len(list(out.glob("sheets/*.pdf"))) != students:
            log.seek(0)
            sys.exit(f"The build failed:\n{log.read()}")
    shutil.rmtree(out)
    return run


def time_pdflatex(folder: Path, students: int, at_a_time: int) -> Run:
    def typeset(number: int) -> None:
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", f"-jobname={number}", BASELINE]
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)

    typeset(0)  # The first call fills the disk cache.
    start, cpu = time.perf_counter(), children_cpu()
    with ThreadPoolExecutor(at_a_time) as pool:
        list(pool.map(typeset, range(students)))
    return Run(time.perf_counter() - start, children_cpu() - cpu)


def report(what: str, students: int, run: Run) -> Run:
    memory = f"{run.megabytes:.0f}" if run.megabytes else ""
    cells = (
        what,
        f"{students:,}",
        f"{run.seconds:.1f}",
        f"{run.cpu_seconds:.1f}",
        f"{students / run.seconds:.1f}",
    )
    print(f"| {' | '.join(cells)} | {memory} |", flush=True)
    return run


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--no-large", action="store_true", help="leave out the class ten times as large")
    arguments = parser.parse_args()
    count = arguments.students
    if not shutil.which("pdflatex"):
        sys.exit(
            "The baseline needs pdflatex. On Debian: apt-get install texlive-latex-base texlive-pictures"
        )

    print("| Run | Students | Seconds | CPU seconds | Students a second | Peak memory, MB |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        time_build(folder, 1)  # The first run fills the disk cache.
        single = report("pdflatex, one call at a time", count, time_pdflatex(folder, count, 1))
        double = report("pdflatex, two calls at a time", count, time_pdflatex(folder, count, 2))
        sheets = report("`build`", count, time_build(folder, count))
        worked = report("`build --solutions`", count, time_build(folder, count, "--solutions"))
        large = None if arguments.no_large else report("`build`", 10 * count, time_build(folder, 10 * count))

    speed_up, cost = single.seconds / sheets.seconds, worked.seconds / sheets.seconds
    results = [
        ("Speed, over pdflatex one at a time", speed_up, "at least 5", speed_up >= 5),
        ("Speed, over pdflatex two at a time", double.seconds / sheets.seconds, "", True),
        ("Time with solutions, over time without", cost, "at most 3", cost <= 3),
    ]
    if large:
        growth = large.seconds / sheets.seconds
        results += [
            ("Time for ten times the students", growth, "at most 11", growth <= 11),
            ("Memory for ten times the students, MB", large.megabytes, "under 1,000", large.megabytes < 1000),
        ]
    print("\n| Measure | Result | Target |\n|---|--:|---|")
    for measure, result, target, met in results:
        print(f"| {measure} | {result:.1f} | {target}{'' if met else ': MISSED'} |")
    return 0 if all(met for *_, met in results) else 1


if __name__ == "__main__":
    sys.exit(main())
