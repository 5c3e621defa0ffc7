import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from catalogs import spreadsheets
from config.preparation import prepare_database
from courses.classes import find_by_code
from courses.names import NameOrder
from courses.refusal import RefusalError
from courses.roster.enrolling import import_students
from courses.roster.reading import Listed, read_roster


class Command(BaseCommand):
    help = "Add the students of a CSV, XLSX, XLS or ODS list to a class."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--class", dest="code", help="the class's join code")
        parser.add_argument(
            "--dry-run",
            action="store_true",
            help="print the students, one JSON object a line, and add nobody",
        )
        parser.add_argument(
            "--name-order",
            type=NameOrder,
            choices=list(NameOrder),
            help="how full names in one column are written, where the guess is wrong",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            roster = read_roster(spreadsheets.read_path(options["file"]), options["name_order"])
            if roster.sheet:
                self.stderr.write(f"Only the sheet {roster.sheet!r} was read.")
            if left_out := sorted((*roster.note_rows, *roster.repeated_rows)):
                rows = ", ".join(map(str, left_out))
                self.stderr.write(f"Left out as totals, notes or repeats: rows {rows}.")
            if options["dry_run"]:
                self._show(roster.students)
            else:
                self._add(roster.students, options["code"])
        except (spreadsheets.TableError, RefusalError) as error:
            raise CommandError(error) from None

    def _show(self, students: tuple[Listed, ...]) -> None:
        # Where the console is not UTF-8, escapes keep every name intact.
        escaped = (getattr(self.stdout, "encoding", None) or "utf-8").lower() != "utf-8"
        for student in students:
            line = {key: getattr(student, key) for key in ("first_name", "last_name", "student_id")}
            self.stdout.write(json.dumps(line, ensure_ascii=escaped))

    def _add(self, students: tuple[Listed, ...], code: str | None) -> None:
        if not code:
            raise CommandError("Give the class's join code with --class, or use --dry-run.")
        prepare_database()
        course = find_by_code(code)
        if course is None:
            raise CommandError(f"No class has the code {code}.")
        added = import_students(course, course.teachers.earliest("pk"), students)
        self.stdout.write(f"Added {added}; already in the class: {len(students) - added}.")
