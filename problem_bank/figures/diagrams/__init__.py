"""The diagrams of a worked solution. Only these need NumPy."""
