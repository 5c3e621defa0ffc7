import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from config.preparation import prepare_database
from drives.calc.solution import Refusal, Solution
from drives.management.scheme_files import add_language_option, solve_file
from drives.render.report import report
from drives.render.text import plain_worksheet
from drives.render.voice import Voice
from drives.render.worksheet import worksheet


class Command(BaseCommand):
    help = "Print the worked solution of each scheme file."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        add_language_option(parser)
        parser.add_argument("--json", action="store_true", help="print one JSON object a file")

    def handle(self, *args: Any, files: list[Path], language: str, **options: Any) -> None:
        prepare_database()
        failed = False
        for place, path in enumerate(files):
            outcome = solve_file(path)
            failed |= outcome.status in ("invalid", "contradictory")
            voice = Voice.of(outcome.scheme if isinstance(outcome, Solution) else None, language)
            if options["json"]:
                self.stdout.write(json.dumps(report(outcome, voice), ensure_ascii=False))
            else:
                self._print(path, outcome, voice, first=place == 0)
        if failed:
            sys.exit(1)

    def _print(self, path: Path, outcome: Solution | Refusal, voice: Voice, *, first: bool) -> None:
        if isinstance(outcome, Refusal):
            for message in outcome.messages:
                self.stderr.write(f"{path}: {voice.say(message.text)}")
            return
        if not first:
            self.stdout.write("\n\n")
        self.stdout.write(plain_worksheet(worksheet(outcome, voice), voice))
