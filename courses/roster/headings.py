"""Recognises a class list's headings by their words, since no list of spellings is complete.

The patterns match words as `fold` returns them: in Latin letters, without diacritics.
"""

import re
from enum import Enum, auto

from drives.calc.quantities.alphabets import fold


class Role(Enum):
    """What a column holds."""

    FIRST_NAME = auto()
    LAST_NAME = auto()
    NAME = auto()  # the whole name in either order or, beside one half of it, the other
    FIRST_LAST = auto()
    LAST_FIRST = auto()
    STUDENT_ID = auto()
    BARE_ID = auto()  # "ID", which may as well be a database's own number
    EMAIL = auto()
    LOGIN = auto()  # no part of a student's line, however like an ID it looks


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})\b")


_FIRST = _words(
    r"(?:first|given|fore|vor) ?names?|first|ime|imena|imja|initials|inicialy|i o|io|name(?= and)"
)
_LAST = _words(r"(?:last|family|sur|nach) ?names?|last|prezime|prezimena|famili[ij][ai]?")
_LAST_FIRST = _words("fio|f i o")
_NAME = _words(
    r"(?:full|student)?names?|students?|student[aiy]|studenata|"
    r"kandidata?|polaznika?|ucenika?|ucesnika?|ucastnika?|slusatelja|slusatel|kursanta?|"
    r"(?:obucajusc|ucasc)(?:ij|ego|ie)sja|participant|learner|pupil"
)
_FILLER = _words("s|of|the|and|i|full|puno|polnoe|user|legal|otcestvo|polnostju")
_STAFF = _words(r"(?:nastavnik|profesor|asistent|prepodavatel|rukovod|starost|teacher|lecturer)\w*")
_NUMBER = "(?:id|no|nr|num|number|code|kod|broj|br|nomer|sifra)"
_STUDENT_ID = _words(
    r"\w*(?:indeks|index|zacet|zacknizk|bilet|matri[ck]|dosije)\w*|br ?ind|zac kn\w*|z k|zk|"
    rf"sifra?|sid|jmbag|sis user id|(?:students?(?: s)?|id|reg|registration|roll) ?{_NUMBER}|"
    rf"{_NUMBER} studenta|(?:identifika|individualn|licn|tabeln|maticn|evidenc|studen)\w* {_NUMBER}"
    r"|(?:no|nomer) stud\w*"
)
_BARE_ID = re.compile("id|identifier|identifikator|user ?id")
_EMAIL = _words("e?mail|emailaddress|i?mejl|e?posta|e?poste|pocta|pocty")
_LOGIN = _words("user ?name|login|password|korisnicko|lozinka|parol|polzovatelja")
_NOTE = re.compile(r"[(\[].*")
_LONGEST = 80


def role_of(heading: str) -> Role | None:
    if len(heading) > _LONGEST or "@" in heading:
        return None
    return _role(_plain(heading)) or _role(_plain(_NOTE.sub("", heading)))


def _plain(heading: str) -> str:
    return " ".join(map(fold, re.findall(r"[^\W_]+|№", heading.replace("#", "№"))))


def _role(text: str) -> Role | None:
    if _STAFF.search(text):
        return None
    if name := _name_role(text):
        return name
    if _BARE_ID.fullmatch(text):
        return Role.BARE_ID
    if re.search(r"\d", text):
        return None
    others = {Role.EMAIL: _EMAIL, Role.STUDENT_ID: _STUDENT_ID, Role.LOGIN: _LOGIN}
    return next((role for role, words in others.items() if words.search(text)), None)


def _name_role(text: str) -> Role | None:
    first, last = _FIRST.search(text), _LAST.search(text)
    if first and last:
        return Role.FIRST_LAST if first.start() < last.start() else Role.LAST_FIRST
    if _LAST_FIRST.search(text) or re.fullmatch("(surname|last name) (and )?name", text):
        return Role.LAST_FIRST
    if text == "name surname":
        return Role.FIRST_LAST
    if text == "polnoe imja polzovatelja":  # Moodle's "User full name"
        return Role.NAME
    # One word more makes it someone else's name, as in "Group name" or "Име родитеља".
    rest = _NAME.sub("", _LAST.sub("", _FIRST.sub("", text)))
    if _FILLER.sub("", rest).strip() or text == "user name":
        return None
    if last:
        return Role.LAST_NAME
    if first:
        return Role.NAME if text.startswith(("puno", "polnoe")) else Role.FIRST_NAME
    return Role.NAME if _NAME.search(text) else None
