from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from config.translations import catalogs
from config.translations.sources import AREAS, phrases_of


class Command(BaseCommand):
    help = "Bring locale/<language>/<area>.po in step with the source, or check that it is."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("areas", nargs="*", help=f"any of {', '.join(AREAS)}; all by default")
        parser.add_argument("--check", action="store_true", help="change nothing, list the faults")

    def handle(self, *args: Any, areas: list[str], check: bool, **options: Any) -> None:
        if not (settings.RESOURCE_DIR / "config").is_dir():
            raise CommandError("Translations are edited in a checkout of the source.")
        if unknown := set(areas) - set(AREAS):
            raise CommandError(f"No area {unknown.pop()!r}. There are: {', '.join(AREAS)}.")
        if not check:
            self.update(areas or AREAS)
        elif faults := list(self.faults(areas or AREAS)):
            self.stdout.write("\n".join(faults))
            raise CommandError(f"Faults in the translations: {len(faults)}.")

    def update(self, areas: list[str]) -> None:
        for area in areas:
            phrases = phrases_of(settings.RESOURCE_DIR, area)
            for language in catalogs.LANGUAGES:
                left = catalogs.update(settings.RESOURCE_DIR / "locale", language, area, phrases)
                self.stdout.write(f"{language}/{area}.po: {left} of {len(phrases)} to translate")

    def faults(self, areas: list[str]) -> Iterator[str]:
        locale_dir = settings.RESOURCE_DIR / "locale"
        for area in areas:
            phrases = phrases_of(settings.RESOURCE_DIR, area)
            for language in catalogs.LANGUAGES:
                for fault in catalogs.faults(locale_dir, language, area, phrases):
                    yield f"{language}/{area}.po: {fault}"
        for language in catalogs.LANGUAGES:
            for phrase, by_area in catalogs.disagreements(locale_dir, language):
                if by_area.keys() & set(areas):
                    yield f"{language}: areas disagree on {phrase.text!r}: {by_area}"
