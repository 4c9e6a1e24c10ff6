import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from click.testing import CliRunner

from generator.printing import progress
from shaftwright import main
from tests.generator.printing.helpers import command, contents, text_of

EXAM = 'title = "Quiz"\nseed = "s"\n[[problem]]\ntemplate = "key-torque"\n[[problem]]\ntopic = "concepts"\n'


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "exam.toml").write_text(EXAM)


def run(*arguments):
    return CliRunner().invoke(main, ["build", "exam.toml", "--out", "out", *arguments])


def test_numbered_copies_have_a_line_for_the_name(tmp_path):
    result = run("--copies", "2", "--solutions")
    assert result.exit_code == 0 and "Built 2 papers in out." in result.output
    assert "Name Paper 002" in text_of(tmp_path / "out/sheets/002.pdf")
    assert (tmp_path / "out/solutions/002.pdf").exists()
    assert "(2 as issued before, 1 new)" in run("--copies", "3").output


def test_columns_and_encoding_reach_the_class_list(tmp_path):
    (tmp_path / "class.csv").write_bytes("Kto;Nr\nŁukasz Żak;007\n".encode("cp1250"))
    result = run("--roster", "class.csv", "--column", "id=Nr", "--column", "name=Kto", "--encoding", "cp1250")
    assert result.exit_code == 0 and "Łukasz Żak" in text_of(tmp_path / "out/sheets/007.pdf")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((), "either --roster FILE or --copies N"),
        (("--copies", "1", "--roster", "exam.toml"), "either --roster FILE or --copies N"),
        (("--copies", "0"), "from 1 to 20,000"),
        (("--copies", "20001"), "from 1 to 20,000"),
        (("--copies", "1", "--jobs", "0"), "jobs must be from 1"),
        (("--roster", "absent.csv"), "absent.csv"),
        (("--roster", "exam.toml", "--column", "id"), "names no header"),
        (("--copies", "1", "--out", "exam.toml"), "is a file"),
        (("--copies", "1", "--out", "exam.toml/below"), "cannot be written"),
    ],
)
def test_bad_input_gets_a_message_and_writes_nothing(tmp_path, arguments, said):
    result = run(*arguments)
    assert isinstance(result.exception, SystemExit) and result.exit_code and said in result.output
    assert [path.name for path in tmp_path.iterdir()] == ["exam.toml"]


def test_a_log_gets_plain_lines_of_progress(monkeypatch):
    monkeypatch.setattr(progress, "_SECONDS_BETWEEN_LINES", 0)
    assert run("--copies", "2").stderr.splitlines()[-2:] == [
        "Printing: 1 of 2 papers",
        "Printing: 2 of 2 papers",
    ]


def test_the_number_of_jobs_changes_no_byte(tmp_path):
    rows = "".join(f"{99 - n},Zoë Ἀλέξης ♫{chr(0x100 + n)}\n" for n in range(20))
    (tmp_path / "class.csv").write_text(f"id,name\n{rows}", "utf-8")
    assert run("--roster", "class.csv", "--jobs", "1", "--solutions").exit_code == 0
    subprocess.run(
        command("exam.toml", "--roster", "class.csv", "--out", "many", "--jobs", 3, "--solutions"), check=True
    )
    assert contents(tmp_path / "many") == contents(tmp_path / "out")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("ending", ["Ctrl+C", "kill"])
def test_a_stopped_build_leaves_the_earlier_one_and_no_process(tmp_path, ending):
    run("--copies", "1")
    out = tmp_path / "out"
    before = contents(out)
    arguments = command("exam.toml", "--copies", 300, "--out", out, "--jobs", 2, "--solutions")
    # Tests that were started in the background ignore Ctrl+C, and the build would inherit that.
    as_in_a_terminal = {
        "start_new_session": True,
        "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    }
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True, **as_in_a_terminal) as process:
        while not list(out.glob(".building/sheets*")):
            assert process.poll() is None
            time.sleep(0.02)
        workers = psutil.Process(process.pid).children()
        os.killpg(process.pid, signal.SIGINT) if ending == "Ctrl+C" else process.kill()
        errors = process.communicate(timeout=60)[1]  # The pipe closes only when every worker has ended.
    assert len(workers) >= 2 and process.returncode and "Traceback" not in errors
    assert {name: data for name, data in contents(out).items() if not name.endswith(".part")} == before
    assert run("--copies", "1").exit_code == 0 and contents(out) == before


def test_a_platforms_own_rows_get_one_line_and_any_other_is_shown(tmp_path):
    canvas = Path(__file__).parents[2] / "data" / "rosters" / "canvas_gradebook.csv"
    assert run("--roster", str(canvas)).stdout.splitlines()[:2] == [
        "Skipped 3 rows of canvas_gradebook.csv with no student.",
        "Built 6 papers in out.",
    ]
    (tmp_path / "class.csv").write_text("id,name\n1001,Ada\nTotal,1\n")
    assert "Skipped row 3 of class.csv" in run("--roster", "class.csv").stdout
