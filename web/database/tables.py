"""Every table, whichever package declares it."""

from importlib import import_module

from web.database.columns import Base

for _module in ("web.models", "web.teaching.models", "web.jobs.models"):
    import_module(_module)

METADATA = Base.metadata
