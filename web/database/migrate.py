"""Bringing a database's tables up to date.

After changing a model, write the next migration with `python -m web.database.migrate "What changed"`.
"""

import subprocess
import sys
from pathlib import Path
from threading import Lock

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Engine, create_engine

from problem_bank.errors import InputError

_FOLDER = Path(__file__).with_name("migrations")
_ADVISORY_LOCK = 0x5348414654
_ALEMBIC_IN_USE = Lock()  # its context is global


def revisions() -> list[str]:
    """Oldest first."""
    return [script.revision for script in ScriptDirectory(str(_FOLDER)).walk_revisions()][::-1]


def current_revision(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def upgrade(engine: Engine) -> None:
    """All or nothing. Processes that start together take turns, and the later ones find nothing to do."""
    known = revisions()
    with engine.connect() as connection:
        found = current_revision(connection)
        if found == known[-1]:
            return
        if found not in (None, *known):
            raise InputError("The database was written by a newer Shaftwright. Upgrade this one to use it.")
        if engine.dialect.name == "sqlite":
            # SQLite alters a table by copying and dropping it, which must not delete its dependants.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
        migrate_to(connection, "head")
        connection.commit()
    engine.dispose()


def migrate_to(connection: Connection, revision: str) -> None:
    with _ALEMBIC_IN_USE:
        command.upgrade(_config(connection), revision)


def _config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    return config


def _write_migration(message: str) -> None:
    with create_engine("sqlite://").begin() as connection:
        migrate_to(connection, "head")
        command.revision(_config(connection), message, autogenerate=True, rev_id=f"{len(revisions()) + 1:04}")
    for tidy in (["check", "--fix-only"], ["format"]):
        subprocess.run([sys.executable, "-m", "ruff", *tidy, "--quiet", str(_FOLDER)], check=True)


if __name__ == "__main__":
    _write_migration(sys.argv[1])
