"""The bank: one problem a file, in a folder a topic."""
