"""Mechanics that is computed with NumPy, in SI, where a worked formula would not serve."""
