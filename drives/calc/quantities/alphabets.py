"""Cyrillic text in Latin letters: by how it sounds, and by how it looks."""

from __future__ import annotations

import re
import unicodedata

_SERBIAN = "абвгдђежзијклљмнњопрстћуфхцчџш"
_LATIN = "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š".split()  # noqa: SIM905
SERBIAN_LATIN = dict(zip(_SERBIAN, _LATIN, strict=True))
_RUSSIAN_ONLY = {
    "ё": "e",
    "й": "j",
    "щ": "sc",
    "ы": "y",
    "э": "e",
    "ю": "ju",
    "я": "ja",
    "ъ": "",
    "ь": "",
}
_BY_SOUND = str.maketrans(SERBIAN_LATIN | _RUSSIAN_ONLY | {"ђ": "dj", "đ": "dj"})

_CYRILLIC_CAPITALS, _LATIN_TWINS = "АВСЕНІЈКМОРЅТХУЗ", "ABCEHIJKMOPSTXY3"
_BY_LOOK = str.maketrans(_CYRILLIC_CAPITALS, _LATIN_TWINS)

# A designation may be copied by its look or by its sound, so all such letters become one.
_ALIKE_IN_NAMES = str.maketrans("АБВГДЕЗИКЛМНОПРСТУФХЦCNPUVČ", "ABBGDE3IKLMHORRSTYFXSSHRYBЧ")
_CLIMATE_SUFFIX = re.compile(r"(?<=\d)(YXL|Y|T)[1-5]$")
# A Russian motor's type, such as 4AM112MB6: the series, the height, the frame, the core, the poles.
_RUSSIAN_MOTOR = re.compile(r"(?:[45]A[AMH]?|AIR|АИР)(?:\d{2,3}[SML]?[ABC]?\d{1,2}(?:[YU]\d)?)?")
_IN_CYRILLIC = str.maketrans("ABCHIMRUY", "АВСНИМРУУ")


def transliterated(text: str) -> str:
    """In small Latin letters without accents: "Ђорђе Чолић" gives "djordje colic"."""
    latin = unicodedata.normalize("NFKC", text).casefold().translate(_BY_SOUND)
    letters = unicodedata.normalize("NFKD", latin)
    return "".join(each for each in letters if not unicodedata.combining(each))


def fold(text: str) -> str:
    """Letters and digits alone, whatever the case, script or accents.

    Class lists store this form of each name and ID, so a change here needs a migration.
    """
    return "".join(filter(str.isalnum, transliterated(text)))


def latin_look_alike(text: str) -> str:
    """In capitals, with each Cyrillic letter replaced by the Latin letter that it looks like."""
    return text.upper().translate(_BY_LOOK)


def cyrillic_motor(designation: str) -> str:
    """A Russian motor or series as its makers write it, with only S and L in Latin: 4А100L6."""
    is_russian = _RUSSIAN_MOTOR.fullmatch(designation)
    return designation.translate(_IN_CYRILLIC) if is_russian else designation


def designation_key(designation: str) -> str:
    """The same text for 4A100L6, 4А100L6У3 and 4a 100 l6 u3."""
    letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", designation).upper()))
    folded = letters.replace("CH", "Ч").replace("TS", "Ц").translate(_ALIKE_IN_NAMES)
    return _CLIMATE_SUFFIX.sub("", folded)
