"""Running the real command."""

import os
import subprocess
import sys
from contextlib import contextmanager


def environment(settings):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("SHAFTWRIGHT_")}
    return inherited | {
        "SHAFTWRIGHT_DATA": str(settings.data),
        "SHAFTWRIGHT_DATABASE_URL": settings.database_url,
    }


@contextmanager
def running(settings, *arguments):
    """The command, with its output piped. It must stop by itself when asked to."""
    command = [sys.executable, "-m", "shaftwright", *arguments]
    with subprocess.Popen(command, env=environment(settings), stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()
            process.wait(30)
    assert process.returncode == 0 or sys.platform == "win32"
