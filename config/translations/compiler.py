"""Merge the areas of each language into the one binary catalog that gettext reads."""

from pathlib import Path

import django
from babel.messages import Catalog, Message
from babel.messages.mofile import read_mo, write_mo

from config.translations.catalogs import LANGUAGES, entries, forms, read_catalog
from config.translations.latin import to_latin
from config.translations.sources import Phrase

DJANGO_CATALOGS = ("conf", "contrib/admin", "contrib/auth")


def compile_catalogs(locale_dir: Path, target: Path) -> None:
    merged = {language: _merge(locale_dir, language) for language in LANGUAGES}
    merged["sr_Latn"] = _derive_latin(merged["sr"])
    for language, catalog in merged.items():
        folder = target / language / "LC_MESSAGES"
        folder.mkdir(parents=True)
        with (folder / "django.mo").open("wb") as file:
            write_mo(file, catalog)


def _merge(locale_dir: Path, language: str) -> Catalog:
    merged = Catalog(locale=language, fuzzy=False)
    for path in sorted((locale_dir / language).glob("*.po")):
        for message in entries(read_catalog(locale_dir, language, path.stem)).values():
            if all(forms(message)) and not message.fuzzy:
                merged[message.id] = message
    return merged


def _derive_latin(cyrillic: Catalog) -> Catalog:
    # Django's own strings come too: where its Latin catalog has a gap it shows the Cyrillic.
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
