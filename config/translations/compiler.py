"""Compile each language's catalog into the binary form that gettext reads."""

from pathlib import Path

import django
from babel.messages import Catalog, Message
from babel.messages.mofile import read_mo, write_mo

from config.translations.catalogs import LANGUAGES, entries, forms, read_catalog
from config.translations.latin import to_latin
from config.translations.sources import Phrase

DJANGO_CATALOGS = ("conf", "contrib/admin", "contrib/auth")


def compile_catalogs(locale_dir: Path, target: Path) -> None:
    catalogs = {language: _finished(read_catalog(locale_dir, language)) for language in LANGUAGES}
    catalogs["sr_Latn"] = _derive_latin(catalogs["sr"])
    for language, catalog in catalogs.items():
        folder = target / language / "LC_MESSAGES"
        folder.mkdir(parents=True)
        with (folder / "django.mo").open("wb") as file:
            write_mo(file, catalog)


def _finished(catalog: Catalog) -> Catalog:
    finished = Catalog(locale=catalog.locale, fuzzy=False)
    for message in entries(catalog).values():
        if all(forms(message)) and not message.fuzzy:
            finished[message.id] = message
    return finished


def _derive_latin(cyrillic: Catalog) -> Catalog:
    # Convert Django's own strings too, because it falls back to Cyrillic for strings that its Latin
    # catalog lacks.
    messages: dict[Phrase, Message] = {}
    for part in DJANGO_CATALOGS:
        folder = Path(django.__file__).parent / part / "locale" / "sr" / "LC_MESSAGES"
        with (folder / "django.mo").open("rb") as file:
            messages |= entries(read_mo(file))
    latin = Catalog(locale="sr_Latn", fuzzy=False)
    for message in (messages | entries(cyrillic)).values():
        strings = tuple(map(to_latin, forms(message)))
        latin.add(
            message.id, strings if message.pluralizable else strings[0], context=message.context
        )
    return latin
