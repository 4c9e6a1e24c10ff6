"""The step graph, units, and the mechanics."""
