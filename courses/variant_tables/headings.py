"""Takes a heading apart: "Тяговая сила Ft, кН" has words, a symbol and a unit."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from courses.variant_tables import vocabulary
from drives.calc.quantities.alphabets import fold, transliterated
from drives.calc.quantities.numerals import tidy
from drives.calc.quantities.units import kinds_measured_in

YEARS = "years"
_YEARS = re.compile(r"let|god(a|y|ov|ina|ine)?|y(ea)?rs?")
_NO_UNIT = re.compile(r"(шт|ком|kom|pcs)\.?|[-–—]")
_PIECES = re.compile(r"[,;:()\[\]]")
_BEFORE_UNIT = re.compile(r"[ /_]")
_POWER_OF_TEN = re.compile(r"[*·×xх]? ?10\^\(?(-?\d)\)?[*·×]?")
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
# Letters as they are typed on a Cyrillic keyboard, or in another shape.
_LETTERS = str.maketrans("РрТтМмДдКкпѠѡϖυνϑ", "PpTtMmDdKknωωωvvv")
_PREPOSITIONS = {"в", "и", "с", "у", "к", "о", "u", "i", "s", "a"}
_SHORT_WORDS = re.compile(
    "in|na|po|по|до|пр|of|to|on|at|za|od|the|per|for|day|use|dia|rpm|kpd|vek|top"
)
_LONGEST = 200


@dataclass(frozen=True)
class HeadingSymbol:
    typed: str
    letter: str
    subscript: str  # folded


@dataclass(frozen=True)
class GivenHeading:
    label: str  # all but the unit
    words: str  # in small Latin letters, without the symbols
    signs: tuple[HeadingSymbol, ...]
    unit: str = ""
    is_unit_unknown: bool = False
    power_of_ten: int = 0
    has_pi: bool = False
    # The last word could be a unit, and is taken for a symbol: "Масса, m".
    needs_symbol: bool = False


def words_of(text: str) -> str:
    return " ".join(
        re.findall(r"[^\W_]+", transliterated(text.replace("#", "№").replace("і", "i")))
    )


def spelling(symbol: str) -> str:
    """The same for Р_вых typed in either alphabet. The letter keeps its case: n is not N."""
    return symbol[:1].translate(_LETTERS) + "′" * symbol.count("′") + fold(symbol[1:])


def readings(cells: Sequence[str]) -> list[GivenHeading]:
    """The ways to read a column's heading cells, the likeliest first."""
    text = _SUPERSCRIPTS.sub(lambda found: "^" + found[0], ", ".join(cells)[:_LONGEST])
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    text = re.sub("[Øø⌀∅]", " diameter ", re.sub("[${}]", "", text))
    text = re.sub(r"\bтыс\b\.?", "10^3", text)
    power = _POWER_OF_TEN.search(text)
    plain = re.sub("[/*·×]? ?π[*·×]?", " ", _POWER_OF_TEN.sub(" ", text))
    pieces = [piece.strip() for piece in _PIECES.split(plain) if piece.strip()]

    scaled = GivenHeading(
        "", "", (), power_of_ten=int(power[1]) if power else 0, has_pi="π" in text
    )

    def heading(rest: Sequence[str], unit: str = "") -> GivenHeading:
        signs, words = _signs_and_words(rest)
        label, folded = " ".join(rest), words_of(" ".join(words))
        return replace(scaled, label=label, words=folded, signs=signs, unit=unit)

    splits = sorted(_unit_splits(pieces), key=lambda split: len(split[1]) == 1)
    found = [heading(rest, unit=_unit_name(unit)) for rest, unit in splits]
    if not found and len(pieces) > 1 and _may_be_unit(pieces[-1]):
        return [replace(heading(pieces[:-1], pieces[-1]), is_unit_unknown=True)]
    if not any(each.signs for each in found):
        found.append(replace(heading(pieces), needs_symbol=bool(found)))
    return found


def _unit_splits(pieces: Sequence[str]) -> Iterator[tuple[list[str], str]]:
    """The other pieces and the unit, for each piece that is a unit or ends with one."""
    for place in reversed(range(len(pieces))):
        piece = pieces[place]
        starts = [0] * (place > 0) + [each.end() for each in _BEFORE_UNIT.finditer(piece)]
        for start in starts:
            head, tail = piece[:start].strip(" /_"), piece[start:].strip()
            # F_t is a symbol, and F_kN a symbol with its unit.
            follows_letter = re.search(r"(?<!\w)\w_$", piece[:start])
            is_subscript = follows_letter and (place < len(pieces) - 1 or not _is_plain_unit(tail))
            if not is_subscript and is_unit(tail):
                yield [*pieces[:place], head, *pieces[place + 1 :]], tail
                break


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    if len(text) > 30 or not text:
        return False
    if _YEARS.fullmatch(fold(text)) or _NO_UNIT.fullmatch(text):
        return True
    return any(kinds_measured_in(tidy(text)))


def _is_plain_unit(text: str) -> bool:
    return text in ("N", "kN", "Н", "кН", "mm", "мм", "kW", "кВт", "Nm", "rpm", "kg", "кг")


def _unit_name(text: str) -> str:
    if _YEARS.fullmatch(fold(text)):
        return YEARS
    return tidy(text) if any(kinds_measured_in(tidy(text))) else ""


def _may_be_unit(piece: str) -> bool:
    if _sign(piece) and "/" not in piece:
        return False
    return "/" in piece or len(fold(piece)) <= 4 or bool(re.match("hilj|thous", fold(piece)))


def _signs_and_words(pieces: Sequence[str]) -> tuple[tuple[HeadingSymbol, ...], list[str]]:
    signs, words = [], []
    for piece in pieces:
        tokens = piece.split()
        for place, token in enumerate(tokens):
            is_preposition = token in _PREPOSITIONS and 0 < place < len(tokens) - 1
            if not is_preposition and (sign := _sign(token)):
                signs.append(sign)
            else:
                words.append(token)
    return tuple(signs), words


def _sign(token: str) -> HeadingSymbol | None:
    token = token.strip("*=-–—/")
    letter, rest = token[:1].translate(_LETTERS), token[1:]
    subscript = fold(rest)
    if not letter.isalpha() or "Ѐ" <= letter <= "ӿ" or "." in rest[:-1] or len(subscript) > 7:
        return None
    scripts = {unicodedata.name(each, "?").split()[0] for each in token if each.isalpha()}
    is_marked = len(scripts) > 1 or "GREEK" in scripts or rest[:1] in "_0123456789"
    is_usual = (
        subscript in vocabulary.SUBSCRIPTS
        or subscript in vocabulary.FOREIGN_SUBSCRIPTS
        or fold(token) in vocabulary.WHOLE_SYMBOLS
        or (token.isascii() and len(subscript) <= 2)
    )
    if rest and _SHORT_WORDS.fullmatch(token.casefold()):
        return None
    return HeadingSymbol(token, letter, subscript) if is_marked or is_usual else None
