"""Splits, compares and sorts people's names."""

import re
import unicodedata
from collections.abc import Iterable
from enum import StrEnum

from catalogs.tables import fold

_SURNAME = re.compile(r".{2,}(ic|ov|ev|ova|eva|skij|ckij|ski|skaja|ckaja|enko|cuk|juk)")
_PATRONYMIC = re.compile(r".+(ович|евич|ьич|овна|евна|ична)", re.IGNORECASE)
_PARTICLES = {"al", "bin", "da", "de", "del", "der", "di", "dos", "el", "la", "le", "van", "von"}
_PARENT = re.compile(r"\([^)]*\)")
# Serbian and Russian each keep their own order in this one alphabet.
_ALPHABET = " -0123456789abcčćdđefghijklmnopqrsštuvwxyzžабвгдђеёжзийјклљмнњопрстћуфхцчџшщъыьэюя"
_RANKS = {letter: f"{rank:02}" for rank, letter in enumerate(_ALPHABET)}


class NameOrder(StrEnum):
    FIRST_LAST = "first-last"
    LAST_FIRST = "last-first"


def guess_order(names: Iterable[str]) -> NameOrder:
    """Which way round a list is, going by the endings of surnames and patronymics."""
    votes = 0
    for name in names:
        words = name.split()
        if len(words) > 2 and _PATRONYMIC.fullmatch(words[-1]):
            votes += 1
        elif len(words) > 1:
            votes += _is_surname(words[0]) - _is_surname(words[-1]) + words[-1].endswith(".")
    return NameOrder.LAST_FIRST if votes > 0 else NameOrder.FIRST_LAST


def _is_surname(word: str) -> bool:
    return bool(_SURNAME.fullmatch(fold(word)))


def split_name(name: str, order: NameOrder) -> tuple[str, str]:
    """The first and the last name. A patronymic stays with the first."""
    name = _PARENT.sub(" ", name)
    if "," in name:
        last, _comma, first = name.partition(",")
        return " ".join(first.split()), " ".join(last.split())
    words = name.split()
    if order is NameOrder.FIRST_LAST:
        cut = max(len(words) - 1, 0)
        while cut > 1 and _joins_surname(words[cut - 1]):
            cut -= 1
        return " ".join(words[:cut]), " ".join(words[cut:])
    cut = 1
    while cut < len(words) - 1 and (
        words[cut - 1].casefold() in _PARTICLES or _is_second_surname(words[cut])
    ):
        cut += 1
    return " ".join(words[cut:]), " ".join(words[:cut])


def _joins_surname(word: str) -> bool:
    return word.casefold() in _PARTICLES or _is_second_surname(word)


def _is_second_surname(word: str) -> bool:
    return word.casefold().endswith(("ić", "ић"))


def name_key(first_name: str, last_name: str) -> str:
    """The same for a name in either order, either script and any case."""
    return " ".join(sorted(fold(word) for word in f"{first_name} {last_name}".split()))


def id_key(student_id: str) -> str:
    return "/".join(fold(part) for part in re.findall(r"\d+|[^\W\d]+", student_id))


def sort_key(first_name: str, last_name: str) -> str:
    """Digits that put names in alphabetical order whatever the database's collation."""
    ranks = (
        _RANKS.get(letter) or _RANKS.get(unicodedata.normalize("NFD", letter)[0], "99")
        for letter in f"{last_name} {first_name}".casefold()[:50]
    )
    return "".join(ranks)
