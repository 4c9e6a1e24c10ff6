import re
import unicodedata

from hypothesis import given
from hypothesis import strategies as st

from generator.files.names import file_stems

AWKWARD = ["../x", "a/b", "a\\b", "a_b", "CON", "nul.txt", "COM¹", "a.", "a ", ".", "", "-rf", "x" * 300]
AWKWARD += ["x" * 301, "ab", "AB", "é", "e\u0301", "ß", "SS", "a:b", "a\0"]


def test_ordinary_ids_are_unchanged():
    ids = ["00123401", "ME-21_b.7", "s.o'quillan+me@example.edu", "Ж123"]
    assert list(file_stems(ids).values()) == ids


@given(st.lists(st.sampled_from(AWKWARD) | st.text(max_size=4)))
def test_stems_are_safe_distinct_and_kept_when_students_are_added(ids):
    stems = file_stems(ids + AWKWARD)
    assert len({unicodedata.normalize("NFD", stem).casefold() for stem in stems.values()}) == len(stems)
    assert file_stems(ids).items() <= stems.items()
    for stem in stems.values():
        assert 0 < len(stem.encode()) <= 100
        assert not re.search(r'[\x00-\x1f<>:"/\\|?*]|^[.-]|[. ]$', stem)
        assert stem.partition(".")[0].upper() not in ("CON", "NUL", "COM¹")


def test_an_unsafe_id_has_the_same_stem_in_any_class():
    assert file_stems(["a/b"])["a/b"] == file_stems(["a_b", "a\\b", "a/b"])["a/b"]
