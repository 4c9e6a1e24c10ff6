"""Simulated students. They work from the printed problem alone, and share no code with the engine."""
