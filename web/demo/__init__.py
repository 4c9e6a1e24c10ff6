"""The sample course that `shaftwright demo` serves. Its people and their answers are invented."""
