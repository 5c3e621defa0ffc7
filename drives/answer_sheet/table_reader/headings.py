"""What the heading of a column says: which quantity stands under it, and in which unit."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from drives.calc.modelling.shafts import SHAFT_COLUMNS
from drives.calc.quantities.alphabets import transliterated
from drives.calc.quantities.numerals import tidy
from drives.calc.quantities.units import Unit, find_unit, kinds_measured_in

_ROTATION = ("speed", "angular_speed")
_LONGEST = 120

# Words are matched after transliteration, so one stem serves both Serbian alphabets.
_WORDS = {
    ("power",): re.compile("power|moscn|snag|potuzn"),
    ("torque",): re.compile("torque|moment"),
    _ROTATION: re.compile(
        "speed|velocity|revolut|frequen|castot|oborot|skorost|obrtaj|okretaj|ucesta|frekven|brzin"
        "|omega"
    ),
}
_ANGULAR = re.compile("angular|omega|uglov|ugaon|kutn|kutov|krugov|kruzn")
_TITLE = re.compile(r"\W*(prodolzenie |okoncanie |nastavak )?(tabl|tabel)")
_OTHER_QUANTITY = re.compile(
    r"\bloss|\bpoter[ij]|\bgubi[ct]|inert|inerc|bending|izgib|savij|deviat|otklon|odstup|pogresn"
    r"|allow|dopusk|dozvol|synchron|sinhron|starting|puskov|polazn|periph|linear|linejn|okruzn"
    r"|obimn|sliding|skolz|kliza|\bratio\b|peredatocn|prenosni odnos|efficien|\bkpd\b|iskoris|[δ∆]"
)
_AFTER_LOSSES = re.compile(r"\bwith |\bafter |\bucetom |\bposle ")
_OTHER_SYMBOL = re.compile(r"(?:[uiηd]|eta)(?:_?\w{1,3})?(?:,.*)?", re.IGNORECASE)
_SIDES = {
    "in": re.compile(r"\bin(put)?\b|\bvh(od|\b)|\bul(az|\b)|before|\bdo\b|\bpre\b"),
    "out": re.compile(r"\bout(put)?\b|\bnet\b|\bvyh|\biz(laz|\b)|after|\bposle\b"),
}

# A capital N is power in Russian and speed in many English books. Word's Symbol font stores ω as w.
_SYMBOLS = {
    **dict.fromkeys("PРpр", ("power",)),
    **dict.fromkeys("TТMМ", ("torque",)),
    **dict.fromkeys("nп", ("speed",)),
    **dict.fromkeys("ωΩwѡɷ\uf077", ("angular_speed",)),
    "N": ("power", "speed"),
    "W": ("angular_speed", "power"),
}
_SUBSCRIPTS = (
    r"\d{1,2}|[IVX]{1,4}|[ijktbocmsкбтвсм]|кр|вр|вх|вых|дв|эд|рм|пр|in|out|net|ul|iz|em|ем|ул|из"
)
SYMBOL = re.compile(
    rf"(?<![^\s,;(\[])(?P<letter>[{''.join(_SYMBOLS)}])_?(?P<subscript>{_SUBSCRIPTS})?"
    r"(?![^\s,;:=()\[\]*·×])"
)
_MULTIPLIER = re.compile(r"[*·×xх]? ?10(?:\^\(?-?([1-6])\)?|⁻?([³⁶²])|-?([36])\b)")
_UNIT_START = re.compile(r"^|(?<=[\s,;:(\[_/])(?=[^\s,;])")
_KILOGRAM_AS_FORCE = re.compile(r"^(кг|kg)(?=[ *.]?(с?м|c?m)$)", re.IGNORECASE)
_MIGHT_BE_UNIT = re.compile(r"rpm|/|[-⁻] ?[1¹]|w\b|вт|vt|[nн].?[mм]|hp|л\.? ?с", re.IGNORECASE)
_FORCE = {"кг": "кгс", "kg": "kgf"}
_PLAIN_DIGITS = str.maketrans("²³⁶", "236")
_USUAL_UNITS = {"power": ("W",), "torque": ("N·mm", "kN·m")}


@dataclass(frozen=True, slots=True)
class ColumnMeaning:
    """One way to read the numbers of a column."""

    key: str
    suffix: str = ""  # what to write after a number, if its unit is not the usual one
    factor: float = 1.0  # from a number in the column to the usual unit


@dataclass(frozen=True, slots=True)
class ColumnHeading:
    meanings: tuple[ColumnMeaning, ...]  # the likeliest first; the numbers decide between them
    has_unit: bool
    side: str  # "in" or "out" of the shaft's bearings, if the heading says so
    rest: str  # the heading without its unit


@dataclass(frozen=True, slots=True)
class _Stated:
    """The unit that a heading states. ``key`` is empty for a unit of some other quantity."""

    key: str
    spelling: str = ""
    size: float = 1.0


@lru_cache(maxsize=4096)
def read_heading(cells: tuple[str, ...]) -> ColumnHeading | None:
    """Read a heading, whose name, symbol and unit may each have a cell of their own."""
    texts = [cell for cell in dict.fromkeys(cells) if _may_be_heading(cell)]
    whole = " ".join(texts)
    if names_other_quantity(whole) or not (_keys_named(whole) or _MIGHT_BE_UNIT.search(whole)):
        return None
    power_of_ten = _power_of_ten(whole)
    stated, rests = None, []
    for place, text in enumerate(texts):
        unit, rest = _split_unit(_MULTIPLIER.sub(" ", text), is_first=place == 0)
        stated = unit or stated
        rests.append(rest)
    rest = " ".join(rests)
    meanings = _meanings(_keys_named(rest), stated)
    if power_of_ten:
        powers = (power_of_ten, -power_of_ten)
        meanings = [_scaled(each, power) for each in meanings for power in powers]
    return (
        ColumnHeading(tuple(meanings), stated is not None, _side(rest), rest) if meanings else None
    )


def names_other_quantity(text: str) -> bool:
    """Whether the text names a ratio, an efficiency, a loss or the like."""
    plain = transliterated(text)
    if _AFTER_LOSSES.search(plain):
        return False
    is_symbol = _OTHER_SYMBOL.fullmatch(text) and not re.fullmatch("I[IVX]*", text)
    return bool(_OTHER_QUANTITY.search(plain) or is_symbol)


def _may_be_heading(cell: str) -> bool:
    """A table's title is not a heading, although it may name the quantities."""
    if not cell or len(cell) > _LONGEST:
        return False
    plain = transliterated(cell)
    return not _TITLE.match(plain) and sum(bool(w.search(plain)) for w in _WORDS.values()) < 2


def _keys_named(text: str) -> tuple[str, ...]:
    """The quantities that the words, or else the symbol, can stand for."""
    plain, symbol = transliterated(text), SYMBOL.search(text)
    by_symbol = _SYMBOLS[symbol["letter"]] if symbol else ()
    by_word = next((keys for keys, word in _WORDS.items() if word.search(plain)), ())
    if by_word == _ROTATION and _ANGULAR.search(plain):
        return ("angular_speed",)
    return tuple(key for key in by_word if key in by_symbol) or by_word or by_symbol


def _power_of_ten(text: str) -> int:
    found = _MULTIPLIER.search(text)
    return int((found[1] or found[2] or found[3]).translate(_PLAIN_DIGITS)) if found else 0


def _split_unit(text: str, *, is_first: bool) -> tuple[_Stated | None, str]:
    """Find the longest ending of the text, or part in brackets, that is a unit."""
    for start in (found.start() for found in _UNIT_START.finditer(text)):
        before = text[:start]
        spelling, _, after = text[start:].replace("]", ")").partition(")")
        is_set_off = before.rstrip().endswith((",", "(", "[")) or not (before or is_first)
        if SYMBOL.match(spelling) and not is_set_off and not re.fullmatch("N.?m", spelling):
            continue
        if stated := _unit(spelling):
            if stated.spelling != "w":
                return stated, f"{before.rstrip('_/')} {after}"
        elif is_set_off and _is_other_unit(spelling, before):
            return _Stated(""), before
    return None, text


def _unit(written: str) -> _Stated | None:
    spelling = tidy(written).strip("([ ")
    spelling = _KILOGRAM_AS_FORCE.sub(lambda found: _FORCE[found[1].lower()], spelling)
    for key in ("power", "torque", "speed"):
        if spelling and (unit := find_unit(spelling, SHAFT_COLUMNS[key].kind)):
            spelling = spelling.replace("*", "·").removeprefix("1")
            if key == "speed" and _counts_radians(unit):
                return _Stated("angular_speed", spelling, unit.size * math.pi / 30)
            return _Stated(key, spelling, unit.size)
    return None


def _counts_radians(unit: Unit) -> bool:
    return unit.name.startswith(("rad", "°"))


def _is_other_unit(spelling: str, before: str) -> bool:
    """In "Мощность, N" the N is the symbol, and in "P, N" it is the newton."""
    if SYMBOL.fullmatch(spelling.strip()) and not SYMBOL.search(before):
        return False
    return next(kinds_measured_in(tidy(spelling)), None) is not None


def _meanings(named: tuple[str, ...], stated: _Stated | None) -> list[ColumnMeaning]:
    if stated is None:
        others = (_in_unit(key, unit) for key in named for unit in _USUAL_UNITS.get(key, ()))
        return [*map(ColumnMeaning, named), *others]
    if not stated.key:
        return []
    meaning = _with_suffix(stated.key, f" {stated.spelling}", stated.size)
    # Some courses write n in s⁻¹ for revolutions a second, and some head ω with min⁻¹ by habit.
    if named == ("speed",) and stated.key == "angular_speed" and len(stated.spelling) < 5:
        return [_in_unit("speed", "rev/s"), meaning]
    if named == ("angular_speed",) and stated.key == "speed":
        return [meaning, ColumnMeaning("angular_speed")]
    return [meaning]


def _in_unit(key: str, spelling: str) -> ColumnMeaning:
    unit = find_unit(spelling, SHAFT_COLUMNS[key].kind)
    assert unit is not None
    return ColumnMeaning(key, f" {spelling}", unit.size)


def _scaled(meaning: ColumnMeaning, power: int) -> ColumnMeaning:
    """Authors disagree on whether "T·10³" multiplies the numbers or the quantity."""
    suffix = f"·10^{power}{meaning.suffix}"
    return _with_suffix(meaning.key, suffix, meaning.factor * 10.0**power)


def _with_suffix(key: str, suffix: str, factor: float) -> ColumnMeaning:
    return ColumnMeaning(key) if math.isclose(factor, 1) else ColumnMeaning(key, suffix, factor)


def _side(text: str) -> str:
    plain = transliterated(SYMBOL.sub(lambda found: f" {found['subscript'] or ''} ", text))
    return next((side for side, word in reversed(_SIDES.items()) if word.search(plain)), "")
