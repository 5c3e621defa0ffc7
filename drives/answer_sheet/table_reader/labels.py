"""What the label of a row says about its shaft: a number, a part in the drive, or both."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from drives.calc.quantities.alphabets import transliterated
from drives.calc.quantities.roman import roman_up_to


class ShaftRole(Enum):
    MOTOR = auto()
    MACHINE = auto()
    FAST = auto()
    INTERMEDIATE = auto()
    SLOW = auto()
    INPUT = auto()
    OUTPUT = auto()


# Matched after transliteration, in this order: "driving drum" is the machine and not an input.
_ROLES = {
    ShaftRole.MOTOR: r"motor|engine|dvig|\b(el|e)?dv\b|\b(ed|em)\b|^(m|d)$",
    ShaftRole.MACHINE: (
        r"machine|masin|drum|baraban|bubanj|bubnj|dobos|raboc|\bradn|conveyor|konve|transporter"
        r"|ispoln|privodn|\b(rm|ro|im|io|bar|load)\b"
    ),
    ShaftRole.FAST: r"high|fast|bystr|brzo|\bbh?\b",
    ShaftRole.INTERMEDIATE: r"interm|middle|counter|layshaft|prom|medj?u|srednj",
    ShaftRole.SLOW: r"\blow|slow|tiho|sporo|\bth?\b",
    ShaftRole.INPUT: r"input|driving|vhod|vedusc|ulaz|pogonsk|\b(in|vh|ul)\b",
    ShaftRole.OUTPUT: r"output|driven|vyhod|vedom|izlaz|gonjen|\b(out|vyh|iz|izl)\b",
}
_ROLE_WORDS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}
_SHAFT = re.compile(r"shaft|\bval(a|u|y|ov|ah|ami)?(\b|\d)|vratil|osovin")
_SUMMARY = re.compile(
    r"total|\bsum\b|overall|itog|vsego|obsc|ukupn|zbir|\bnote|primec|napomen|check|prover"
    r"|deviat|otklon|odstup|pogresn|gresk|error|required|\btreb|zadan|zadat|potrebn"
)
_ORDINALS = (
    r"first|\bperv|\bprv[aeio]",
    r"second|vtor|\bdrug[aeio]",
    r"third|\btret|\btrec",
    r"fourth|cetve?rt",
    r"fifth|\bpjat|\bpet[aeio]",
    r"sixth|\bsest[aeio]",
)
_ROMAN = roman_up_to(12)
# What people type for Roman numerals without leaving a Cyrillic keyboard.
_AS_ROMAN = str.maketrans(
    {"І": "I", "Ι": "I", "l": "I", "1": "I", "У": "V", "Х": "X", "П": "II", "Ш": "III"}
)
_TOKEN = re.compile(r"(?<!\w)\w+(?!\w|-[^\W\d]{3})")
_ARABIC = re.compile(
    r"(?<![\w.,])(?:вал|val|shaft|vratilo|вратило|no|[вvw])?(\d{1,2})(?:[.,]0+)?"
    r"(?:st|nd|rd|th|[ыои]?й)?(?!\w|[.,]\d)",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class RowLabel:
    number: int | None = None
    role: ShaftRole | None = None
    is_roman: bool = False
    names_shaft: bool = False  # it has the word "shaft"
    is_summary: bool = False  # a total, a note or a check

    @property
    def is_shaft(self) -> bool:
        return self.number is not None or self.role is not None or self.names_shaft


@lru_cache(maxsize=4096)
def read_label(text: str) -> RowLabel:
    text = unicodedata.normalize("NFKC", text[:120]).replace("_", " ")
    plain = transliterated(text).strip(" .")
    role = next((role for role, word in _ROLE_WORDS.items() if word.search(plain)), None)
    roman = _roman(text)
    number = roman or _arabic(text, plain)
    if _SUMMARY.search(plain) and number is None:
        return RowLabel(is_summary=True)
    return RowLabel(number, role, roman is not None, bool(_SHAFT.search(plain)))


def _roman(text: str) -> int | None:
    for token in _TOKEN.findall(text):
        numeral = token.translate(_AS_ROMAN).upper()
        if numeral in _ROMAN and not token.isdigit():
            return _ROMAN[numeral]
    return None


def _arabic(text: str, plain: str) -> int | None:
    if found := _ARABIC.search(text):
        return int(found[1])
    return next((at for at, word in enumerate(_ORDINALS, 1) if re.search(word, plain)), None)
