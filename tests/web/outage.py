"""Taking an application's database away for a moment."""

import sqlite3
from contextlib import closing, contextmanager

from sqlalchemy import create_engine, event, text


@contextmanager
def database_lost(app):
    engine = app.extensions["engine"]
    with _locked(engine) if engine.dialect.name == "sqlite" else _disconnected(engine):
        yield


@contextmanager
def _listening(engine, name, listener):
    event.listen(engine, name, listener)
    try:
        yield
    finally:
        event.remove(engine, name, listener)


@contextmanager
def _locked(engine):
    """Another program holds the file's write lock for longer than the server will wait."""

    def impatient(connection, *_):
        connection.execute("PRAGMA busy_timeout = 50")

    with _listening(engine, "checkout", impatient), closing(sqlite3.connect(engine.url.database)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield
    engine.dispose()


@contextmanager
def _disconnected(engine):
    """This application's own connections are cut, and new ones fail."""

    def refused(dialect, _, arguments, options):
        return dialect.connect(*arguments, **options | {"dbname": "shaftwright_is_away"})

    other = create_engine(engine.url)
    cut = text(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
        "WHERE application_name = :name AND pid <> pg_backend_pid()"
    )
    with _listening(engine, "do_connect", refused):
        with other.connect() as connection:
            connection.execute(cut, {"name": engine.url.query["application_name"]})
        other.dispose()
        yield
