"""Background jobs.

Huey hands job numbers to workers. The `jobs` table says what is still owed, so a lost message, a restart or
a killed worker only delays a job.
"""

from threading import Event

from flask import Flask


def work(app: Flask, stop: Event) -> None:
    """Run jobs until `stop` is set."""
    from web.jobs.worker import Worker

    Worker(app, stop).work()
