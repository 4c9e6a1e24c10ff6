"""Formulas and symbols as they are shown: laid out once, then written as text, HTML or MathML."""
