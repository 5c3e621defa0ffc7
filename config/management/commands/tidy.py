from typing import Any

from django.core.management.base import BaseCommand, CommandError

from config import housekeeping
from config.preparation import prepare_database


class Command(BaseCommand):
    help = "Delete abandoned anonymous schemes and expired sessions. `serve` does this daily."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_database()
        if not housekeeping.do_chores():
            raise CommandError("Some of the tidying failed.")
