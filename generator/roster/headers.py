"""What the headers of a class list mean, in hand-made lists and on each learning platform."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from generator.files.cells import header_key

_WHO = "(?:students?|stud|stu|candidate|learner|pupil|participant)"
_NUMBER = "(?:id(?:no|number)?|no|nr|num|number|code)"

# A header's key (see `header_key`) must match the whole of a pattern. The first kind that matches wins.
_KINDS = {
    "student_number": (
        f"{_WHO}{_NUMBER}|(?:{_WHO}|university|univ|uni)?"
        f"(?:roll|reg|regd|regn|registration|register|enroll?ment|admission|matric|matriculation){_NUMBER}?|"
        f"(?:university|campus|college|banner|exam|index|hallticket|seat){_NUMBER}|"
        "sisuserid|sisid|orgdefinedid|emplid|sid|uin|usn|prn|nim|mssv|"
        "mat(?:rikel|r)?(?:nummer|nr)|student(?:en)?nummer|matricule|matricola|matricula|"
        "n(?:o|um|umero)?d?etudiant|codeetudiant|numerodematricula|nr(?:albumu|indeksu)|numer(?:albumu|indeksu)|"
        "ogrenci(?:no|numarası|numarasi)|学号|學號|学籍番号|学生番号|학번|номерзачетки|номерзачетноикнижки"
    ),
    "id": "id|id(?:number|no|nr|nummer)|numerodidentification|numerodeid|identifiant",
    "username": "user(?:name|id)|login(?:id|name)?|sisloginid|netid|uid|benutzername|anmeldename",
    "email": (
        f"(?:{_WHO}|university|school|campus|college)?e?mail(?:address|addr|id|adresse|adres)?|courriel|"
        "adresse(?:decourriel|e?mail)|(?:direccionde)?correo(?:electronico)?|e?posta|"
        "邮箱|电子邮件|メール(?:アトレス)?|이메일|почта|электроннаяпочта"
    ),
    "first_name": (
        f"{_WHO}?(?:(?:first|given|fore|f)names?)|first|vorname|prenoms?|voornaam|imie|fornavn|fornamn|имя|名"
    ),
    "last_name": (
        f"{_WHO}?(?:(?:last|family|sur|l)names?)|last|nachname|familienname|nomdefamille|apellidos?|cognome|"
        "sobrenome|achternaam|nazwisko|prijmeni|soyadi?|efternavn|etternavn|efternamn|фамилия|姓"
    ),
    "full_name": (
        f"{_WHO}?fullnames?|{_WHO}names?|nameof(?:the)?{_WHO}|displayname|nomcomplet|nom(?:et)?prenom|"
        "nombrecompleto|nomecompleto|imieinazwisko|adi?soyadi?|фио|姓名|氏名|名前|이름|성명"
    ),
    "name": "names?|student|nom|nombres?|nome|naam|navn|namn|nama|jmeno|adi?",
    "other": (
        "(?:s|sl|sr|serial)?no|nr|section|groups?|class|course|team|notes?|comments?|remarks?|year|"
        "(?:tele|mobile|cell|contact)?phone(?:no|number)?|(?:mobile|contact)(?:no|number)?|"
        "institution|department|dept|programm?e?|major|dob|dateofbirth|address|middlename|"
        "lastaccess|availability|endoflineindicator|lastdownloadedfromthiscourse"
    ),
}
_PATTERNS = {kind: re.compile(pattern) for kind, pattern in _KINDS.items()}
ID_KINDS = ("student_number", "id", "username", "email")
"""The kinds of column that can serve as the id, best first."""


def kind_of(header: str) -> str | None:
    key = header_key(re.sub(r"(?<=\w)\s*\([^()]*\)$", "", header[:200]).replace("#", "no"))
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.fullmatch(key)), None)


def is_header(text: str) -> bool:
    return kind_of(text) not in (None, "other")


@dataclass(frozen=True)
class Platform:
    name: str | None
    signs: tuple[str, ...] = ()
    """Sets of header keys, any one of which shows that the file is this platform's."""
    ids: tuple[str, ...] = ()
    """The id column and its fallbacks."""
    upload_keys: Mapping[str, str] = field(default_factory=dict)
    """The header key of each entry in `Student.upload_keys`."""


HAND_MADE = Platform(None, upload_keys={"username": "username"})
_PLATFORMS = (
    Platform(
        "canvas",
        signs=("id sisloginid", "id sisuserid"),
        ids=("sisuserid", "sisloginid", "id"),
        upload_keys={"canvas": "id", "canvas_sis_id": "sisuserid", "canvas_login": "sisloginid"},
    ),
    Platform(
        "brightspace",
        signs=("endoflineindicator", "orgdefinedid"),
        ids=("orgdefinedid", "username"),
        upload_keys={"brightspace": "orgdefinedid", "brightspace_username": "username"},
    ),
    Platform(
        "blackboard",
        signs=("username lastaccess availability", "lastname firstname username studentid"),
        ids=("studentid", "username"),
        upload_keys={"blackboard": "username"},
    ),
    Platform(
        "moodle",
        signs=(
            "lastdownloadedfromthiscourse",
            "firstname idnumber emailaddress",
        ),
        ids=("idnumber", "studentid", "emailaddress"),
        upload_keys={"moodle": "idnumber"},
    ),
    Platform("moodle", signs=("vorname idnummer emailadresse",), upload_keys={"moodle": "idnummer"}),
    Platform("moodle", signs=("firstname emailaddress groups",)),
)
_CLASSROOM = Platform("classroom", ids=("emailaddress",))


def platform_of(keys: Collection[str], second_row: Collection[str]) -> Platform:
    for platform in _PLATFORMS:
        if any(all(key in keys for key in sign.split()) for sign in platform.signs):
            return platform
    if "emailaddress" in keys and {"points", "date"} & {cell.casefold() for cell in second_row}:
        return _CLASSROOM
    return HAND_MADE
