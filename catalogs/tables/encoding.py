"""Finds a text file's encoding.

General detectors need more text than a short list holds. Knowing the languages of our users, it is
enough to ask under which code page the file has the fewest impossible words.
"""

import codecs
import re

from django.utils.translation import gettext as _

from catalogs.tables.errors import TableError, not_a_table

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 100_000
_FEWEST_ZEROS = 0.02
_SIGNS = "\xa0°·×–—№«»„“”‘’…²³µ"
_ACCENTED = r"[^\W\d_a-zA-Z]"
_LATIN_ODDITIES = rf"{_ACCENTED}{{3}}|\d{_ACCENTED}|{_ACCENTED}\d|\b{_ACCENTED}+\b|×-"
_CYRILLIC_ODDITIES = r"[a-z][Ѐ-џ]|[Ѐ-џ][a-z]|[A-Z]{2}[Ѐ-Я]|[а-џ][Ѐ-Я]"


def _oddities(letters: str, patterns: str) -> re.Pattern[str]:
    return re.compile(rf"[^\x00-\x7f{letters}{letters.upper()}{_SIGNS}]|{patterns}")


# In order of preference, where the evidence is equal.
_CODE_PAGES = {
    "cp1250": _oddities("čćđšžáäéíóôöőúüűýěůňťďľłąśźżăâîşţ", _LATIN_ODDITIES),
    "cp1251": _oddities("а-яёђјљњћџіїєґ", _CYRILLIC_ODDITIES),
    "cp1252": _oddities("àáâãäåæçèéêëìíîïñòóôõöøùúûüœ", _LATIN_ODDITIES),
    # What Excel's "CSV (MS-DOS)" is in Russian.
    "cp866": _oddities("а-яё", _CYRILLIC_ODDITIES),
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def decode(data: bytes) -> str:
    try:
        text = data.decode(_encoding(data))
    except UnicodeError:
        raise TableError(
            _("Some letters in this file cannot be read. Save it as “CSV UTF-8” or as XLSX.")
        ) from None
    text = text.replace("\x00", "").rstrip("\x1a")
    if _CONTROL.search(text):
        raise not_a_table()
    return text


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    sample = data[:_SAMPLE_BYTES].rstrip(b"\x00")
    # In UTF-16 every digit, delimiter and line end has a zero byte; a stray one means nothing.
    if sample.count(0) > max(1, len(sample) * _FEWEST_ZEROS):
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeError:
        return _code_page(data)
    return "utf-8"


def _code_page(data: bytes) -> str:
    telling = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    oddities = {
        name: len(pattern.findall(telling.decode(name, "replace")))
        for name, pattern in _CODE_PAGES.items()
    }
    best = min(oddities, key=oddities.__getitem__)
    # Text in some other script is nonsense in all of them: let it fail as UTF-8.
    is_nonsense = oddities[best] > 2 + sum(byte > 0x7F for byte in telling) / 8
    return "utf-8" if is_nonsense else best
