"""The instructor's pages inside a course."""

from flask import Flask


def register(app: Flask) -> None:
    from web.teaching.pages import blueprint

    app.register_blueprint(blueprint)
