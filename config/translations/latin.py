"""Serbian in the Latin script, derived from the Cyrillic."""

import re

from drives.calc.quantities.alphabets import SERBIAN_LATIN

_MIXED_CASE = str.maketrans(
    SERBIAN_LATIN | {old.upper(): new.title() for old, new in SERBIAN_LATIN.items()}
)
_CAPITALS = str.maketrans({old.upper(): new.upper() for old, new in SERBIAN_LATIN.items()})

# Russian words, and designations that a reader will look for in a catalog, stay as they are.
_RUSSIAN_WORD = re.compile(r"[ЁЙЩЪЫЬЭЮЯёйщъыьэюя]")
_DESIGNATION = re.compile(r"АИР|ЦУ|Ц2У|РЧУ|\d[А-Ш]|[А-Ш]\d")
_WORD_OR_CODE = re.compile(r"<code>.*?</code>|\w+")


def to_latin(text: str) -> str:
    return _WORD_OR_CODE.sub(lambda match: _word_to_latin(match[0]), text)


def _word_to_latin(word: str) -> str:
    if word.startswith("<code>") or _RUSSIAN_WORD.search(word) or _DESIGNATION.match(word):
        return word
    return word.translate(_CAPITALS if len(word) > 1 and word.isupper() else _MIXED_CASE)
