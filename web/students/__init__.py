"""The students' pages."""

from flask import Flask


def register(app: Flask) -> None:
    from web.students import answers, entering, papers

    for pages in (entering, papers, answers):
        app.register_blueprint(pages.blueprint)
