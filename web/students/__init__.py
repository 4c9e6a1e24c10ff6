"""The students' pages."""

from flask import Flask


def register(app: Flask) -> None:
    from web.students import entering

    app.register_blueprint(entering.blueprint)
