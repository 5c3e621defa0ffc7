from typing import Any

from django.core.management.base import BaseCommand

from catalogs.loading import load_catalogs


class Command(BaseCommand):
    help = "Load the shipped catalogs. Rows edited or deleted on this site are left as they are."
    requires_system_checks = []

    def handle(self, *arguments: Any, verbosity: int, **options: Any) -> None:
        changed = load_catalogs()
        if verbosity:
            self.stdout.write(f"{changed} catalog rows added, corrected or withdrawn.")
