"""Finds a text file's encoding.

General detectors need more text than a short list holds. Knowing the languages of our users, it is
enough to ask under which code page the file has the fewest impossible words. If one that we
do not read fits clearly better, the file is refused rather than garbled.
"""

import codecs
import re

from django.utils.translation import gettext as _

from catalogs.spreadsheets.errors import TableError, not_a_table, shortened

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
_CYRILLIC_ODDITIES = (
    r"[a-z][Ѐ-џ]|[Ѐ-џ][a-z]|[A-Z]{2}[Ѐ-Я]|[а-џ][Ѐ-Я]|[Ѐ-Я]{2}[а-џ]{2}"
    # Signs inside a word, and letters where no Slavic word has them.
    r"|[Ѐ-џ]{2}[°µ²³]|(?<=[Ѐ-џ])[°µ«»„“”‘…№×](?=[Ѐ-џ])|(?<![Ѐ-џ])[»”…][Ѐ-џ]"
    r"|[бвгджзклмнпрстфхцчшщБВГДЖЗКЛМНПРСТФХЦЧШЩ]й|\b[ъыь]|[аеиоуыэюя][ъыь]"
    r"|\b[бвгджзйклмнпстфхцчшщ]{4}|[бвгджзклмнпстфхцчшщ]{5}"
)
# Scripts with no capitals are not mixed with Latin letters in one word.
_BESIDE_LATIN = r"[a-zA-Z][^\x00-\x7f]|[^\x00-\x7f][a-zA-Z]"


def _oddities(letters: str, patterns: str, signs: str = _SIGNS) -> re.Pattern[str]:
    return re.compile(rf"[^\x00-\x7f{letters}{letters.upper()}{signs}]|{patterns}")


_CENTRAL = _oddities(
    "čćđšžáäéíóôöőúüűýěůňťďľłąśźżăâîşţ", rf"{_LATIN_ODDITIES}|ą[aeiou]|[aeou]ą|ľi|[a-z][ŠŽ]"
)
_WESTERN = _oddities("àáâãäåæçèéêëìíîïñòóôõöøùúûüœ", _LATIN_ODDITIES)
_CYRILLIC = _oddities("а-яёђјљњћџіїєґ", _CYRILLIC_ODDITIES)
# In cp866, Japanese kana look like В or Г before an ASCII letter or sign.
_RUSSIAN = _oddities("а-яё", rf"{_CYRILLIC_ODDITIES}|[ВГ][@-{{}}~]")
_EAST_ASIAN = _oddities("\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e", _BESIDE_LATIN, "")

# In order of preference, where the evidence is equal. Excel's "CSV (MS-DOS)" is cp866 in Russian.
_CODE_PAGES = {"cp1250": _CENTRAL, "cp1251": _CYRILLIC, "cp1252": _WESTERN, "cp866": _RUSSIAN}
# A short list can show that it is in one of these, but not reliably in which.
_OTHER_CODE_PAGES = {
    **dict.fromkeys(("gb2312", "big5", "cp932", "euc_jp"), _EAST_ASIAN),
    "euc_kr": _oddities("\uac00-\ud7a3", _BESIDE_LATIN, ""),
    **dict.fromkeys(("koi8_r", "iso8859_5", "mac_cyrillic"), _CYRILLIC),
    **dict.fromkeys(("cp852", "iso8859_2", "mac_latin2"), _CENTRAL),
    **dict.fromkeys(("cp850", "mac_roman"), _WESTERN),
    "cp874": _oddities("ก-๎", _BESIDE_LATIN, ""),
    "cp1253": _oddities("α-ωάέήίόύώϊ", rf"{_BESIDE_LATIN}|ς\w|σ\b|[α-ω][Α-Ω]|\b[Α-ω][α-ω]{{3,}}\b"),
    "cp1254": _oddities("çğıöşüâİ", _LATIN_ODDITIES),
    "cp1255": _oddities("א-ת", rf"{_BESIDE_LATIN}|[ךםןףץ]\w|[כמנ]\b", ""),
    "cp1256": _oddities("ء-يپچژکگ", rf"{_BESIDE_LATIN}|[ةى]\w", ""),
    "cp1257": _oddities("ąčęėįšųūžāēīģķļņõäöü", _LATIN_ODDITIES),
}
LABELS = {
    "utf-8": "UTF-8",
    **{f"cp{number}": f"Windows-{number}" for number in (1251, 1250, *range(1252, 1259), 874)},
    **{f"cp{number}": f"DOS {number}" for number in (866, 852, 850)},
    **{f"iso8859_{number}": f"ISO 8859-{number}" for number in (2, 5)},
    "koi8_r": "KOI8-R",
    "mac_cyrillic": "Mac Cyrillic",
    "mac_latin2": "Mac Central European",
    "mac_roman": "Mac Roman",
    "gb18030": "GBK",
    "cp950": "Big5",
    "cp932": "Shift JIS",
    "euc_jp": "EUC-JP",
    "iso2022_jp": "ISO-2022-JP",
    "cp949": "EUC-KR",
}
_FOREIGN_CELL = re.compile(r'[^\r\n\t;,|"<>]{0,20}[^\x00-\x7f][^\r\n\t;,|"<>]{0,30}')
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
# Japanese and Korean mail encodings, which pass for ASCII.
_ISO_2022 = b"\x1b$"
_DECLARATION = re.compile(
    rb"""<(?:meta|\?xml)[^<>]{0,200}?(?:charset|encoding)=["']?([\w-]{1,20})""", re.IGNORECASE
)


class UnknownEncodingError(TableError):
    """The file may well be a table, but the user has to name its encoding."""


def decode(data: bytes, name: str = "") -> str:
    try:
        text = data.decode(name or _encoding(data))
    except (LookupError, UnicodeError):
        raise _unreadable() from None
    text = text.replace("\x00", "").rstrip("\x1a")
    if _CONTROL.search(text):
        raise not_a_table()
    return text


def name_of(data: bytes) -> str:
    """The encoding that `decode` takes unless it is told another, or nothing if it finds none."""
    try:
        return _encoding(data)
    except UnknownEncodingError:
        return ""


def is_guessed(data: bytes) -> bool:
    return name_of(data) in _CODE_PAGES and not _declared(data)


def samples(data: bytes) -> list[tuple[str, str]]:
    """For a file that leaves its encoding open: each that can read it, labelled with a sample."""
    found = name_of(data)
    if (data.isascii() and found) or found.startswith(("utf-8-", "utf-16", "utf-32")):
        return []
    labelled = []
    for name, label in ({found: found} | LABELS if found else LABELS).items():
        try:
            text = decode(data, name)
        except TableError:
            continue
        cells = _FOREIGN_CELL.findall(text[:_SAMPLE_BYTES]) or [""]
        labelled.append((name, f"{shortened(cells[-1].strip())} ({label})"))
    return labelled


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    sample = data[:_SAMPLE_BYTES].rstrip(b"\x00")
    # In UTF-16 every digit, delimiter and line end has a zero byte; a stray one means nothing.
    if sample.count(0) > max(1, len(sample) * _FEWEST_ZEROS):
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    if _ISO_2022 in sample:
        raise _unreadable()
    try:
        data.decode("utf-8")
    except UnicodeError:
        return _declared(data) or _code_page(data)
    return "utf-8"


def _declared(data: bytes) -> str:
    """The encoding that an HTML or XML file names, if the file can be read in it."""
    found = _DECLARATION.search(data[:_SAMPLE_BYTES])
    try:
        name = codecs.lookup(found[1].decode()).name if found else ""
        # Programs write these two without looking at the text.
        if name in ("", "iso8859-1", "utf-16"):
            return ""
        data.decode(name)
    except (LookupError, UnicodeError):
        return ""
    return name


def _code_page(data: bytes) -> str:
    telling = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    ours = _count_oddities(telling, _CODE_PAGES)
    best = min(ours, key=ours.__getitem__)
    is_nonsense = ours[best] > 2 + sum(byte > 0x7F for byte in telling) / 8
    if is_nonsense or 2 * min(_count_oddities(telling, _OTHER_CODE_PAGES).values()) < ours[best]:
        raise _unreadable()
    return best


def _count_oddities(data: bytes, code_pages: dict[str, re.Pattern[str]]) -> dict[str, int]:
    return {
        name: len(pattern.findall(data.decode(name, "replace")))
        for name, pattern in code_pages.items()
    }


def _unreadable() -> TableError:
    return UnknownEncodingError(
        _("Some letters in this file cannot be read. Save it as “CSV UTF-8” or as XLSX.")
    )
