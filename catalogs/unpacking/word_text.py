"""A Word paragraph as one line of text, equations included: P_1 = (F·v)/1000, min^-1."""

import re
from itertools import groupby
from xml.etree.ElementTree import Element

from catalogs.unpacking.grids import UNREADABLE

# Tracked deletions, and the second copy of a text box that is kept for old programs.
UNSEEN = frozenset({"del", "moveFrom", "Fallback"})
_CHARACTERS = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
_PICTURES = frozenset({"object", "drawing", "pict"})
_SCRIPTS = {"subscript": "_", "superscript": "^"}
_ONE_TERM = re.compile(r"[-−]?[\w.,]*|\([^()]*\)")
# In the Symbol font, Latin letters show as Greek ones.
_SYMBOL_FONT = str.maketrans(
    "abcdefghijklmnpqrstuwxyzDFGLPQSWY\xb4\xd7\xb8\xbb\xa3\xb3\xa2",
    "αβχδεφγηιφκλμνπθρστυωξψζΔΦΓΛΠΘΣΩΨ×·÷≈≤≥′",
)


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def setting(element: Element, path: str, attribute: str = "val") -> str | None:
    """An attribute of the element at this path: empty if it has none, None with no element."""
    found = element.find(path)
    if found is None:
        return None
    return next((value for key, value in found.items() if key.rpartition("}")[2] == attribute), "")


def text_of(element: Element) -> str:
    # Word splits text into runs at will, so neighbours in one script are joined first.
    pieces = []
    for script, children in groupby(element, key=_script):
        text = "".join(map(_piece, children))
        pieces.append(script + text if text.strip() else text)
    return "".join(pieces)


def _script(element: Element) -> str:
    return _SCRIPTS.get(setting(element, "{*}rPr/{*}vertAlign") or "", "")


def _piece(element: Element) -> str:
    name = name_of(element)
    if name in UNSEEN or name.endswith("Pr"):
        return ""
    if name in _PICTURES:
        return UNREADABLE
    if name in _CHARACTERS:
        return _CHARACTERS[name]
    match name:
        case "t":
            return element.text or ""
        case "r":
            return _run(element)
        case "sym":
            code = setting(element, ".", "char") or ""
            is_known = setting(element, ".", "font") == "Symbol" and re.fullmatch(
                "[0-9A-Fa-f]{2,4}", code
            )
            return _from_symbol_font(chr(int(code, 16))) if is_known else UNREADABLE
    return _equation(name, element)


def _run(run: Element) -> str:
    if setting(run, "{*}rPr/{*}vanish") in ("", "1", "true", "on"):
        return ""
    text = text_of(run)
    is_symbols = setting(run, "{*}rPr/{*}rFonts", "ascii") == "Symbol"
    return _from_symbol_font(text) if is_symbols else text


def _from_symbol_font(text: str) -> str:
    plain = re.sub("[\uf020-\uf0ff]", lambda found: chr(ord(found[0]) - 0xF000), text)
    return plain.translate(_SYMBOL_FONT)


def _equation(name: str, element: Element) -> str:
    def part(key: str) -> str:
        return "".join(map(text_of, element.iterfind(f"{{*}}{key}"))).strip()

    def term(key: str) -> str:
        text = part(key)
        return text if _ONE_TERM.fullmatch(text) else f"({text})"

    match name:
        case "f":
            return f"{term('num')}/{term('den')}"
        case "sSub":
            return f"{part('e')}_{part('sub')}"
        case "sSup":
            return f"{part('e')}^{term('sup')}"
        case "sSubSup":
            return f"{part('e')}_{part('sub')}^{term('sup')}"
        case "rad":
            return f"{term('e')}^(1/{term('deg')})" if part("deg") else f"√{term('e')}"
        case "d":
            opening = setting(element, "{*}dPr/{*}begChr")
            closing = setting(element, "{*}dPr/{*}endChr")
            inside = "; ".join(map(text_of, element.iterfind("{*}e")))
            return f"({inside})" if opening is None else opening + inside + (closing or "")
    return text_of(element)
