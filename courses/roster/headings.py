"""Recognises a class list's headings by their words, since no list of spellings is complete.

The patterns match words as `fold` returns them: in Latin letters, without diacritics.
"""

import re
from enum import Enum, auto
from functools import lru_cache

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


NAME_ROLES = (Role.LAST_FIRST, Role.FIRST_LAST, Role.NAME, Role.LAST_NAME, Role.FIRST_NAME)


class Detail(Enum):
    """What a column holds that does not by itself make a row a class list's header."""

    PATRONYMIC = auto()
    PROGRAMME = auto()
    NUMBER = auto()
    YEAR = auto()
    VARIANT = auto()
    STANDING = auto()  # student or teacher
    LOG = auto()  # when someone joined or left a meeting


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
_FILLER = _words(
    "s|of|the|and|i|full|puno|polnoe|user|legal|preferred|display|"
    "sortable|original|otcestvo|polnostju"
)
_STAFF = _words(r"(?:nastavnik|profesor|asistent|prepodavatel|rukovod|starost|teacher|lecturer)\w*")
_NUMBER = "(?:id|no|nr|num|number|code|kod|broj|br|nomer|sifra)"
_STUDENT_ID = _words(
    r"\w*(?:indeks|index|zacet|zacknizk|bilet|matri[ck]|dosije)\w*|br ?ind|zac kn\w*|z k|zk|"
    rf"sifra?|sid|jmbag|sis user id|org ?defined ?id|"
    rf"(?:students?(?: s)?|id|reg|registration|roll) ?{_NUMBER}|"
    rf"{_NUMBER} studenta|(?:identifika|individualn|licn|tabeln|maticn|evidenc|studen)\w* {_NUMBER}"
    r"|(?:no|nomer) stud\w*"
)
_BARE_ID = re.compile("id|identifier|identifikator|user ?id")
_EMAIL = _words("e?mail|emailaddress|i?mejl|e?posta|e?poste|pocta|pocty")
_LOGIN = _words("user ?name|login|password|korisnicko|lozinka|parol|polzovatelja")
_NOTE = re.compile(r"[(\[].*")
_LONGEST = 80


_DETAILS = {
    Detail.PATRONYMIC: re.compile(
        "otcestvo|patronymic|middle name|srednje (ime|slovo)|ime (oca|roditelja)"
    ),
    Detail.PROGRAMME: re.compile(
        r"(oznaka |sifra )?(smera?|smjer|(stud\w* )?programa?|odseka?|modula?)|oznaka|sp"
    ),
    Detail.NUMBER: re.compile("broj|br|number|no|broj upisa"),
    Detail.YEAR: re.compile(
        r"god(ina)?( up\w*| ind\w*)?|upis\w*|generacija|year( of \w+)?|enrol\w+ year"
    ),
    Detail.VARIANT: _words(r"vari[jy]?ant\w*|var"),
    Detail.STANDING: re.compile(r"(course |meeting )?roles?|rol|roli|ulog[ae]"),
    Detail.LOG: _words(
        r"(join|leave) time|first join|last leave|time ?stamp|user action|time (joined|in call)|"
        r"(in meeting |total )?duration|vremja (vhoda|prisoedinenija|vyhoda)|pervyj vhod|"
        r"(ot)?metka vremeni|dejstvie polzovatelja|dlitelnost|prodolzitelnost|vremenska oznaka|"
        r"vreme pridruzivanja|radnja korisnika|trajanje"
    ),
}


def detail_of(heading: str) -> Detail | None:
    text = _plain(heading[:_LONGEST])
    for detail, words in _DETAILS.items():
        if (words.search if detail in (Detail.VARIANT, Detail.LOG) else words.fullmatch)(text):
            return detail
    return None


@lru_cache(maxsize=4096)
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
    if (
        re.search(r"\d", text)
        or _DETAILS[Detail.YEAR].fullmatch(text)
        or _DETAILS[Detail.PROGRAMME].fullmatch(text)
    ):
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
