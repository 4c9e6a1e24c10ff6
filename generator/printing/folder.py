"""An output folder that changes all at once. Files are made aside, and moved in only when all are whole."""

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from filelock import FileLock, Timeout

from problem_bank.errors import InputError

_LOCK, _STAGE = ".build.lock", ".building"
_PATIENCE_SECONDS = 3
_UNFINISHED = ".part"


class Stage:
    """Where files wait. Workers are given it, so it holds nothing but a path."""

    def __init__(self, out: Path) -> None:
        self.out, self.path = out, out / _STAGE

    def place_of(self, name: str) -> Path:
        """Its ending keeps a file that a crash left here from passing for a finished one."""
        return self.path / f"{name.replace('/', ' ')}{_UNFINISHED}"

    @contextmanager
    def create(self, name: str) -> Iterator[BinaryIO]:
        with self.place_of(name).open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())

    def write(self, name: str, data: bytes) -> None:
        with self.create(name) as file:
            file.write(data)

    def commit(
        self, names: Sequence[str], *, remove: Sequence[str] = (), rename: Sequence[tuple[str, str]] = ()
    ) -> None:
        """Rename and remove old files, then move the new ones in, in order. Any failure undoes it all."""
        undo: list[tuple[Path, Path | None]] = []
        try:
            moves = [(self.out / old, self.out / new) for old, new in rename]
            moves += [(self.out / name, self.place_of(f"removed {name}")) for name in remove]
            for old, new in moves:
                if old.exists():
                    new.parent.mkdir(exist_ok=True)
                    undo.append((old, new))
                    old.replace(new)
            for name in names:
                target = self.out / name
                target.parent.mkdir(exist_ok=True)
                undo.append((target, self._back_up(name)))
                self.place_of(name).replace(target)
        except BaseException:
            for target, earlier in reversed(undo):
                with suppress(OSError):
                    earlier.replace(target) if earlier else target.unlink()
            raise

    def _back_up(self, name: str) -> Path | None:
        """The file itself stays, so that there is no moment without it."""
        target, backup = self.out / name, self.place_of(f"earlier {name}")
        if not target.exists():
            return None
        try:
            backup.hardlink_to(target)
        except OSError:  # Memory sticks and some network drives have no links.
            shutil.copy2(target, backup)
        return backup


@contextmanager
def staging(out: Path) -> Iterator[Stage]:
    """Sole use of the folder, which is made if need be."""
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Name a folder to write to.")
    stage, is_new = Stage(out.absolute()), not out.exists()
    try:
        out.mkdir(parents=True, exist_ok=True)
        with FileLock(out / _LOCK, timeout=_PATIENCE_SECONDS):
            shutil.rmtree(stage.path, ignore_errors=True)
            try:
                stage.path.mkdir()
                yield stage
            finally:
                shutil.rmtree(stage.path, ignore_errors=True)
    except Timeout as error:
        raise InputError(
            f"Another build is writing to {out}. Wait for it to end, or name another folder."
        ) from error
    except OSError as error:
        blocked = error.filename2 or error.filename
        place = blocked if blocked and _STAGE not in str(blocked) else out
        raise InputError(
            f"{place} cannot be written: {error.strerror or error}. Nothing was changed. "
            "Free some space, close any program that has the files open, or name another folder."
        ) from error
    finally:
        with suppress(OSError):
            if is_new and [path.name for path in out.iterdir()] in ([], [_LOCK]):
                (out / _LOCK).unlink(missing_ok=True)
                out.rmdir()
