"""Update and check the files locale/<language>/django.po."""

import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.pofile import read_po, write_po

from config.translations.sources import Phrase

LANGUAGES = ("sr", "ru")
PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\)|)(?:\.\d+)?[sdfg]|\{[^{}]*\}|</?[a-z]+")


def read_catalog(locale_dir: Path, language: str) -> Catalog:
    path = locale_dir / language / "django.po"
    if not path.exists():
        return Catalog(locale=language)
    with path.open("rb") as file:
        return read_po(file, locale=language, abort_invalid=True)


def write_catalog(locale_dir: Path, language: str, catalog: Catalog) -> None:
    """Write without dates or line numbers, so that a file changes only when its strings do."""
    entries = io.BytesIO()
    write_po(entries, catalog, width=0, no_location=True, omit_header=True, ignore_obsolete=True)
    header = (
        'msgid ""\nmsgstr ""\n'
        f'"Language: {language}\\n"\n'
        '"Content-Type: text/plain; charset=utf-8\\n"\n'
        f'"Plural-Forms: {catalog.plural_forms}\\n"\n\n'
    )
    path = locale_dir / language / "django.po"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes((header.encode() + entries.getvalue()).rstrip() + b"\n")


def entries(catalog: Catalog) -> dict[Phrase, Message]:
    return {_phrase(message): message for message in catalog if message.id}


def forms(message: Message) -> tuple[str, ...]:
    """A message's translation, or its translations for one, a few and many."""
    string = message.string or ""
    return (string,) if isinstance(string, str) else tuple(string)


def update(locale_dir: Path, language: str, phrases: Sequence[Phrase]) -> int:
    """Add new strings, drop those no longer used, and return how many await a translation."""
    known = entries(read_catalog(locale_dir, language))
    catalog = Catalog(locale=language)
    for phrase in phrases:
        identity = (phrase.text, phrase.plural) if phrase.plural else phrase.text
        message = catalog.add(identity, context=phrase.context)
        if old := known.get(phrase):
            message.string, message.user_comments = old.string, old.user_comments
        # Babel's guessed format flags take the "% o" of "5 % of" for a placeholder.
        message.flags = {"fuzzy"} if old and old.fuzzy else set()
    write_catalog(locale_dir, language, catalog)
    return sum(not all(forms(message)) for message in entries(catalog).values())


def faults(locale_dir: Path, language: str, phrases: Sequence[Phrase]) -> Iterator[str]:
    known = entries(read_catalog(locale_dir, language))
    for phrase in known.keys() - set(phrases):
        yield f"no longer used: {phrase.text!r}"
    for phrase in phrases:
        message = known.get(phrase)
        if message is None or not all(forms(message)):
            yield f"not translated: {phrase.text!r}"
        elif message.fuzzy:
            yield f"fuzzy: {phrase.text!r}"
        elif not placeholders_agree(phrase, forms(message)):
            yield f"placeholders differ: {phrase.text!r}"


def placeholders_agree(phrase: Phrase, translations: Sequence[str]) -> bool:
    # The form for "one" also serves 21 and 31, so every form needs what the plural has.
    source = phrase.plural or phrase.text
    return all(
        _placeholders(each, source) == _placeholders(source, source) for each in translations
    )


def _placeholders(text: str, source: str) -> set[str]:
    found = set(PLACEHOLDER.findall(text))
    rest = PLACEHOLDER.sub("", text)
    # A stray % or brace breaks formatting if the string has placeholders of that kind.
    signs = {each[0] for each in PLACEHOLDER.findall(source)} - {"<"}
    return (found - {"%%"}) | {sign for sign in rest.replace("}", "{") if sign in signs}


def _phrase(message: Message) -> Phrase:
    if isinstance(message.id, str):
        return Phrase(message.id, context=message.context)
    return Phrase(message.id[0], message.id[1], message.context)
