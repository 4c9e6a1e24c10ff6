"""Files as people really save them: reading text and tables, and writing them safely."""
