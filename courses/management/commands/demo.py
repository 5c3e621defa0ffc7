import os
import subprocess
import sys
from argparse import SUPPRESS, ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

import config
from accounts.models import User
from config.preparation import prepare_database
from courses import sample


class Command(BaseCommand):
    help = "Fill a separate data folder with a sample class to look round."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "folder", nargs="?", type=Path, help="default: demo, inside the data folder"
        )
        parser.add_argument("--serve", action="store_true", help="then run the site on it")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")
        parser.add_argument("--inside", action="store_true", help=SUPPRESS)

    def handle(self, *args: Any, **options: Any) -> None:
        if options["inside"]:
            self._fill(options["language"])
            if options["serve"]:
                call_command("serve", port=options["port"])
            else:
                self.stdout.write("Run the same command with --serve to look round.")
            return
        folder = (options["folder"] or settings.DATA_DIR / "demo").resolve()
        if folder == settings.DATA_DIR:
            raise CommandError("That is the site's own data folder. Name another.")
        arguments = [f"--language={options['language']}", f"--port={options['port']}"]
        if options["serve"]:
            arguments.append("--serve")
        _run_inside(folder, arguments)

    def _fill(self, language: str) -> None:
        prepare_database()
        if User.objects.exists() and not sample.is_there():
            raise CommandError(
                f"{settings.DATA_DIR} holds a site's real data. Name another folder."
            )
        with translation.override(language):
            password = sample.fill()
        self.stdout.write(
            f"The sample class is in {settings.DATA_DIR}.\n"
            f"Sign in as {sample.TEACHER} or {sample.STUDENT}, with the password {password}"
        )


def _run_inside(folder: Path, arguments: list[str]) -> None:
    """The data folder is chosen as a process starts, so the work takes a process of its own."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("DATABASE_URL", "DJANGO_SETTINGS_MODULE") and "SHAFTWISE_" not in name
    }
    program = "from config.console import main; main()"
    with subprocess.Popen(
        [sys.executable, "-c", program, "demo", "--inside", *arguments],
        env={**environment, "SHAFTWISE_DATA_DIR": str(folder)},
        cwd=Path(config.__file__).parent.parent,
    ) as inside:
        try:
            inside.wait()
        finally:
            inside.terminate()  # when we are stopped, it stops too, and closes its database
    if inside.returncode:
        sys.exit(inside.returncode)
