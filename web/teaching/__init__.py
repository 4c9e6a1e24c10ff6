"""The instructor's pages inside a course."""

import pkgutil
from importlib import import_module

from flask import Flask


def register(app: Flask) -> None:
    from web.teaching import views
    from web.teaching.pages import blueprint

    for module in pkgutil.iter_modules(views.__path__, f"{views.__name__}."):
        import_module(module.name)
    app.register_blueprint(blueprint)
