"""Time the quick commands as whole processes, and print a Markdown table. Exits 1 if a target is missed."""

import statistics
import subprocess
import sys
import time

RUNS = 11
TARGETS = {
    "--help": 0.3,
    "solve key-torque --seed 1": 1.5,
    "solve two-pulley-shaft --seed 1": 1.5,
    "solve dunkerley --seed 1": 1.5,
    "solve shaft-loads --seed 1": 1.5,
    "solve thrust-diameter --seed 1": 1.5,
}


def seconds_for(arguments: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "shaftwright", *arguments.split()], check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> int:
    print(f"| Command | Median of {RUNS} runs, s | Target, s |\n|---|--:|--:|")
    missed = False
    for arguments, target in TARGETS.items():
        median = statistics.median(seconds_for(arguments) for _ in range(RUNS))
        missed |= median > target
        print(
            f"| `shaftwright {arguments}` | {median:.2f} | {target}{': MISSED' if median > target else ''} |"
        )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
