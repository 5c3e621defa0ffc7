from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from config.translations import catalogs
from config.translations.sources import phrases_of


class Command(BaseCommand):
    help = "Bring locale/<language>/django.po in step with the source, or check that it is."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--check", action="store_true", help="change nothing, list the faults")

    def handle(self, *args: Any, check: bool, **options: Any) -> None:
        if not (settings.RESOURCE_DIR / "config").is_dir():
            raise CommandError("Translations are edited in a checkout of the source.")
        locale_dir, phrases = settings.RESOURCE_DIR / "locale", phrases_of(settings.RESOURCE_DIR)
        faults = []
        for language in catalogs.LANGUAGES:
            if check:
                found = catalogs.faults(locale_dir, language, phrases)
                faults += [f"{language}: {fault}" for fault in found]
            else:
                left = catalogs.update(locale_dir, language, phrases)
                self.stdout.write(f"{language}: {left} of {len(phrases)} to translate")
        if faults:
            self.stdout.write("\n".join(faults))
            raise CommandError(f"Faults in the translations: {len(faults)}.")
