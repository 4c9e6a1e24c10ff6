"""File names for student ids that are safe and distinct on Windows, macOS and Linux."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence

MAX_STEM_BYTES = 100

# No ordinary id holds "~", so a stem that we make up can never be another student's own id.
_ORDINARY = re.compile(r"\w([\w.@+' -]*[\w@+'-])?")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?")


def file_stems(ids: Sequence[str]) -> dict[str, str]:
    """Each id's file name, without an extension.

    A stem depends on its id alone, except that of ids which differ only in case the first keeps its name.
    """
    stems: dict[str, str] = {}
    taken: set[str] = set()
    for student_id in dict.fromkeys(ids):
        stem, attempt = student_id, 0
        if not _is_ordinary(stem):
            stem = _made_up(student_id, attempt)
        while _folded(stem) in taken:
            stem = _made_up(student_id, attempt)
            attempt += 1
        taken.add(_folded(stem))
        stems[student_id] = stem
    return stems


def _is_ordinary(text: str) -> bool:
    return bool(
        _ORDINARY.fullmatch(text)
        and len(text.encode()) <= MAX_STEM_BYTES
        and ".." not in text
        and unicodedata.is_normalized("NFC", text)
        and not _WINDOWS_DEVICE.fullmatch(_folded(text))
    )


def _made_up(student_id: str, attempt: int) -> str:
    readable = re.sub(r"[^\w@+-]+", "_", unicodedata.normalize("NFC", student_id)).strip("_-")
    short = readable.encode()[:60].decode(errors="ignore")
    digest = hashlib.sha256(f"{attempt}:{student_id}".encode(errors="surrogatepass")).hexdigest()
    return f"{short or 'id'}~{digest[:8]}"


def _folded(text: str) -> str:
    """Equal for any two names that some file system takes for the same."""
    return unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).upper().casefold())
