"""Running the real command."""

import os


def environment(settings):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("SHAFTWRIGHT_")}
    return inherited | {
        "SHAFTWRIGHT_DATA": str(settings.data),
        "SHAFTWRIGHT_DATABASE_URL": settings.database_url,
    }
