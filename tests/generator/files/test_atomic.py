import pytest

from generator.files.atomic import atomic_write
from problem_bank.errors import InputError


def test_the_file_appears_whole_with_ordinary_permissions(tmp_path):
    path = tmp_path / "new" / "marks.csv"
    with atomic_write(path) as file:
        file.write(b"marks")
        assert not path.exists()
    (tmp_path / "plain").write_bytes(b"")
    assert path.read_bytes() == b"marks"
    assert path.stat().st_mode == (tmp_path / "plain").stat().st_mode


def test_an_interruption_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "marks.csv"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), atomic_write(path) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert [entry.read_bytes() for entry in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize(("name", "message"), [(".", "is a folder"), ("file/marks.csv", "cannot be written")])
def test_a_place_that_cannot_be_written_is_named(tmp_path, name, message):
    (tmp_path / "file").write_bytes(b"")
    with pytest.raises(InputError, match=message), atomic_write(tmp_path / name):
        pass
