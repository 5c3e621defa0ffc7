"""Splits, compares and sorts people's names."""

import re
import unicodedata
from collections.abc import Sequence
from enum import StrEnum

from courses.given_names import GIVEN_NAMES
from drives.calc.quantities.alphabets import fold

_SURNAME = re.compile(
    r".{2,}(ic|ov|ev|ova|eva|[sc]k(i|ij|y|iy|aja|aya)|enko|[cj]uk|ac|yh|dze|svili|son)"
    r"|.{3,}(in|yn|yna|kina|nina)"
)
_PATRONYMIC = re.compile(r".+(ович|евич|ьич|овна|евна|ична|ovich|evich|ovna|evna)|оглы|кызы", re.I)
_INITIALS = re.compile(r"([^\W\d_]\.-?)+")
_SUFFIX = re.compile(r"[JS]r\.?|II|III")
_BEYOND_DOUBT = 2
_FEWEST_SORTED = 4
_PARTICLES = {"al", "bin", "da", "de", "del", "der", "di", "dos", "el", "la", "le", "van", "von"}
_PARENT = re.compile(r"\([^)]*\)")
# Serbian and Russian each keep their own order in this one alphabet.
_ALPHABET = " -0123456789abcčćdđefghijklmnopqrsštuvwxyzžабвгдђеёжзийјклљмнњопрстћуфхцчџшщъыьэюя"
_RANKS = {letter: f"{rank:02}" for rank, letter in enumerate(_ALPHABET)}


class NameOrder(StrEnum):
    FIRST_LAST = "first-last"
    LAST_FIRST = "last-first"

    @property
    def opposite(self) -> "NameOrder":
        return NameOrder.FIRST_LAST if self is NameOrder.LAST_FIRST else NameOrder.LAST_FIRST


def guess_order(names: Sequence[str], stated: NameOrder | None = None) -> NameOrder:
    """Guess whether first or last names come first. The order stated by the heading is used unless
    the names clearly contradict it.
    """
    leanings = [_leaning(name) for name in names]
    last_first, first_last = sum(each > 0 for each in leanings), sum(each < 0 for each in leanings)
    if stated and 3 * abs(last_first - first_last) <= len(names):
        return stated
    if last_first != first_last:
        return NameOrder.LAST_FIRST if last_first > first_last else NameOrder.FIRST_LAST
    # A class list is in the order of its surnames.
    keys = [sort_key("", name) for name in names]
    is_sorted = len({key[:2] for key in keys}) >= _FEWEST_SORTED and keys == sorted(keys)
    return NameOrder.LAST_FIRST if is_sorted else NameOrder.FIRST_LAST


def own_order(name: str) -> NameOrder | None:
    """The order of a name that leaves no doubt, whatever the rest of its list does."""
    leaning = _leaning(name)
    # In English, given names pass for surnames and the other way round: Madison James.
    if abs(leaning) < _BEYOND_DOUBT or name.isascii():
        return None
    return NameOrder.LAST_FIRST if leaning > 0 else NameOrder.FIRST_LAST


def _leaning(name: str) -> int:
    """Above zero where the surname seems to come first, below where it seems to come last."""
    words = _PARENT.sub(" ", name).split()
    if len(words) < 2 or "," in name:
        return 0
    first, last = words[0], words[-1]
    if len(words) > 2 and is_patronymic(last) != is_patronymic(words[-2]):
        if is_patronymic(words[-2]):
            return -_BEYOND_DOUBT
        return _BEYOND_DOUBT if _surname_likeness(first) >= 0 else -1
    likeness = _surname_likeness(first) - _surname_likeness(last)
    return likeness + _is_in_capitals(first) - _is_in_capitals(last)


def _surname_likeness(word: str) -> int:
    if _INITIALS.fullmatch(word):
        return -2
    return -1 if fold(word) in GIVEN_NAMES else int(bool(_SURNAME.fullmatch(fold(word))))


def _is_in_capitals(word: str) -> bool:
    return word.isupper() and len(word) > 1 and "." not in word


def is_patronymic(word: str) -> bool:
    return bool(_PATRONYMIC.fullmatch(word))


def split_name(name: str, order: NameOrder) -> tuple[str, str]:
    """The first and the last name. A patronymic stays with the first."""
    name = _PARENT.sub(" ", name)
    last, comma, first = name.partition(",")
    suffix, second_comma, rest = first.partition(",")
    if second_comma and _SUFFIX.fullmatch(suffix.strip()):  # "Lake, Jr., Owen"
        last, first = f"{last} {suffix}", rest
    if comma and not _SUFFIX.fullmatch(first.strip()):
        return " ".join(first.replace(",", " ").split()), " ".join(last.split())
    words = name.split()
    if order is NameOrder.FIRST_LAST:
        cut = max(len(words) - 1, 0)
        while cut > 1 and (_joins_surname(words[cut - 1]) or _SUFFIX.fullmatch(words[cut])):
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
    return word.casefold().endswith(("ić", "ић", "ač", "ач"))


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
