"""One file for each kind of scene: `draw` composes it from parts and `describe` words it."""
