"""Question banks for learning platforms. `export` is the way in."""
