"""The pieces that figures share. Each draws itself on a canvas, in points, with y downward."""
