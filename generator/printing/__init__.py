"""Issued papers become PDFs. `output` and `build` are the ways in.

A whole sheet costs WeasyPrint too much to lay out once a student, so pages are assembled from cached pieces:

- `blocks`: what papers share (headings, instructions, answer boxes), from the Jinja templates and their CSS.
- `text`, `formulas`, `figures`: what varies, made of words that WeasyPrint has shaped once each.
- `sheet`, `solution`, `key`: the three documents, which `pages` breaks into pages and `pdf` writes.

Only `weasy` touches WeasyPrint.
"""
