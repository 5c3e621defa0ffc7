"""Bring the database up to date on first use."""

from django.core.management import call_command, get_commands


def prepare_database() -> None:
    call_command("migrate", verbosity=0)
    if "load_catalogs" in get_commands():
        call_command("load_catalogs", verbosity=0)
