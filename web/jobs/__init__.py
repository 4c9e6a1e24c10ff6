"""Background jobs."""

from threading import Event

from flask import Flask


def work(app: Flask, stop: Event) -> None:
    """Run jobs until `stop` is set."""
    stop.wait()
