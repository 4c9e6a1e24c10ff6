"""Why a text could not be read."""

from typing import Literal

from problem_bank.errors import InputError

ErrorKind = Literal["blank", "invalid", "ambiguous", "dimension"]


class NotationError(InputError):
    """The text has no single reading. The message says what to retype and never hints at the answer."""

    def __init__(self, kind: ErrorKind, message: str) -> None:
        super().__init__(kind, message)  # both in `args`, so that it survives a trip between processes
        self.kind = kind
        self.message = message

    def __str__(self) -> str:
        return self.message


def quoted(text: str) -> str:
    """A piece of typed text, short enough to stand in a message."""
    return f"“{text}”" if len(text) <= 30 else f"“{text[:29]}…”"
