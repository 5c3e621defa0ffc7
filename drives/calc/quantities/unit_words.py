"""Units written out in words, in English, Serbian and Russian, in any grammatical case."""

from __future__ import annotations

import re

# Case is ignored later on, so milli and mega must never go before the same symbol.
_PREFIXES = {
    "k": ("kilo|кило", ("W", "N", "m", "g", "Pa")),
    "M": ("mega|мега", ("W", "N", "Pa")),
    "m": ("mill?i|милл?и", ("m", "bar")),
    "c": ("centi|центи|санти", ("m",)),
}
_WORDS = {
    "/": "per|u|po|в|у|по|за",
    "rev": "revs|revolutions?|obrtaj[ai]?|okretaj[ai]?|okr|обртај[аи]?|обор(от(а|ы|ов)?)?",
    "rad": "radians?|radijan[ai]?|радијан[аи]?|радиан[аы]?",
    "°": "degrees?|stepen[ai]?|степен[аи]?|градус(а|ы|ов)?",
    "s": "secs?|seconds?|sekund[aeiu]?|сек(унд[аеиуы]?)?",
    "min": "mins|minutes?|minut[aiu]?|мин(ут[аиуы]?)?",
    "h": "hrs?|hours?|sat[aiu]?|[čc]as(a|u|ova)?|сат[аиу]?|час(а|у|ы|ов|ова)?",
    "W": "watts?|vat[ai]?|ватт?(а|и|ы|ов)?",
    "N": "newtons?|njutn[ai]?|њутн[аи]?|ньютон(а|ы|ов)?",
    "m": "met(re|er)s?|met(ar|ra|ri|ara)|мет(ар|ара|р|ра|ри|ры|ров)",
    "g": "grams?|grama|грамм?(а|ы|ов)?",
    "t": "tonnes?|ton[ae]|тонн?[аеы]|тонн",
    "l": "lit(re|er)s?|lit(ar|ra|ara)|лит(ар|ара|р|ра|ры|ров)",
    "Pa": "pascals?|paskal[ai]?|паскал(а|и|ь|я|ей)?",
    "bar": "bar[as]|бар(а|ов)",
    "in": "inch(es)?|in[čc][ai]?|инч[аи]?|дюйм(а|ы|ов)?",
    "ft": "foot|feet|фут(а|ы|ов)?",
    "lb": "lbs|pounds?|фунт(а|ы|ов)?",
    "%": "percent|posto|procen(at|ta|ata)|посто|проц(ент|ента|ентов|енат|ената)?",
}
_PHRASES = {
    "hp": "horse ?power",
    "KS": r"konjsk\w+ snag\w|коњск\w+ снаг\w|лошадин\w+ сил\w?",
    "Nm": "(newton|njutn|њутн|ньютон)(met|мет)[aerаер][a-zа-я]{1,3}",
    "m³": r"cubic met(re|er)s?|куб\.? ?м\b|м\.? ?куб\b",
    "%": "per cent",
}
_WORDS |= {
    prefix + symbol: f"({start})({_WORDS[symbol]})"
    for prefix, (start, symbols) in _PREFIXES.items()
    for symbol in symbols
}
_WORD = re.compile(r"[^\W\d_]+")


def abbreviated(spelling: str) -> str:
    """Put symbols for words: "оборотов в минуту" is "rev / min"."""
    for symbol, phrase in _PHRASES.items():
        spelling = re.sub(phrase, symbol, spelling, flags=re.IGNORECASE)
    return _WORD.sub(lambda word: _symbol(word[0]), spelling)


def _symbol(word: str) -> str:
    found = (symbol for symbol, forms in _WORDS.items() if re.fullmatch(forms, word.lower()))
    return next(found, word)
