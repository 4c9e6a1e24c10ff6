import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.files.text import Upload, read_text
from problem_bank.errors import InputError

EXAM = 'title = "Prüfung – it’s 25 N·m on Ø40 mm² at 20 °C, ±5 µm"\nseed = "x"\n'


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_way_that_notepad_saves(encoding, newline):
    assert read_text(Upload("exam.toml", EXAM.replace("\n", newline).encode(encoding))) == EXAM


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", "Zoë Müller-Åberg,José María Núñez,Siobhán O’Quillan"),
        ("cp1252", "Iñaki Muñoz"),
        ("cp1252", "Hélène Lévêque,François"),
        ("cp1252", "Søren Strøm"),
        ("cp1252", "João Gonçalves,Niccolò"),
        ("cp1250", "Łukasz Kamiński,Michał Wałęsa"),
        ("cp1250", "Jiří Dvořák,Přemysl Černý,Zdeněk Šťastný"),
        ("cp1254", "Ayşe Yılmaz,İbrahim Çağlar,Işık Aydın,Barış Kılıç"),
        ("cp1251", "Дарья Светлицкая,Пётр Иванов"),
        ("koi8_r", "Дарья Светлицкая,Пётр Иванов"),
        ("cp1253", "Γιώργος Παπαδόπουλος"),
        ("cp1256", "محمد عبد الله,فاطمة الزهراء"),
        ("gbk", "王小岚,张伟,赵秀英,周杰"),
        ("cp932", "山田 太郎,佐藤 さくら"),
        ("mac_roman", "Zoë Müller,Hélène Lefèvre,José Núñez"),
        ("cp850", "Jürgen Müller,Björn Weiß"),
    ],
)
def test_a_clear_code_page_needs_no_flag(page, names):
    text = f"id,name\n1,{names}\n"
    assert read_text(Upload("list.csv", text.encode(page))) == text


@pytest.mark.parametrize(
    ("page", "name"), [("cp1254", "Erdoğan"), ("cp1250", "Kamiński"), ("cp1250", "Szőke")]
)
def test_a_close_call_names_the_line_and_the_flag_settles_it(page, name):
    file = Upload("list.csv", f"id,name\n1,Lee\n2,{name}\n".encode(page))
    with pytest.raises(InputError, match=r"list.csv, line 3: .*could say.*--encoding.*UTF-8"):
        read_text(file)
    assert name in read_text(file, encoding=page)


def test_the_flag_does_not_spoil_a_unicode_file():
    assert read_text(Upload("exam.toml", EXAM.encode()), encoding="cp1251") == EXAM


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("José\nZoë\n".encode() + b"Ren\xe9\n", {}, "line 3"),
        (b"\xef\xbb\xbfa\nb\xe9\n", {}, "line 2"),
        (b"a\nb\x00c\n", {}, "line 2: a control character"),
        (b"a", {"encoding": "klingon"}, "not a known encoding"),
        (b"a", {"encoding": "zlib"}, "not a known encoding"),
        (b"a" * 11, {"limit": 10}, "larger than the limit"),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(InputError, match=message):
        read_text(Upload("f", data), **options)


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_text(tmp_path / "exam.toml")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)


@given(st.binary(max_size=60))
def test_any_bytes_give_text_or_a_message(data):
    try:
        assert "\r" not in read_text(Upload("odd.txt", data))
    except InputError as error:
        assert "odd.txt" in str(error)
