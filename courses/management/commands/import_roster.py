from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from catalogs import spreadsheets
from catalogs.management import table_files
from config.preparation import prepare_database
from courses.classes import find_by_code
from courses.names import NameOrder
from courses.refusal import RefusalError
from courses.roster.enrolling import import_students
from courses.roster.importing import ImportOutcome, matches_in
from courses.roster.reading import Listed, read_roster


class Command(BaseCommand):
    help = "Add the students of a class list to a class."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        table_files.add_file_arguments(parser)
        table_files.add_sheet_argument(parser)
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
        parser.add_argument(
            "--near",
            choices=("same", "other"),
            help="who a student is whose name or ID nearly matches one in the class",
        )

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            sheets = table_files.read_file(self, file, options["encoding"])
            corrections = spreadsheets.Corrections(
                table_files.chosen_sheet(sheets, options["sheet"])
            )
            roster = read_roster(sheets, corrections, options["name_order"])
            roster.understanding.check()
            for text in roster.understanding.notes:
                table_files.note(self, text)
            if options["dry_run"]:
                self._show(roster.students)
            else:
                self._add(roster.students, options["code"], options["near"])
        except (spreadsheets.TableError, RefusalError) as error:
            raise CommandError(error) from None

    def _show(self, students: tuple[Listed, ...]) -> None:
        keys = ["first_name", "last_name", "student_id"]
        keys += ["variant"] * any(student.variant is not None for student in students)
        for student in students:
            table_files.print_json(self, {key: getattr(student, key) for key in keys})

    def _add(self, students: tuple[Listed, ...], code: str | None, near: str | None) -> None:
        if not code:
            raise CommandError("Give the class's join code with --class, or use --dry-run.")
        prepare_database()
        course = find_by_code(code)
        if course is None:
            raise CommandError(f"No class has the code {code}.")
        answers = {
            (place, found.enrolment.pk): near == "same"
            for place, found in enumerate(matches_in(course, students))
            if near and found.enrolment and found.is_near and not found.is_joiner
        }
        steps = import_students(course, course.teachers.earliest("pk"), students, answers)
        held = [step.match for step in steps if step.outcome is ImportOutcome.HELD_BACK]
        for found in held:
            text = f"Not added: {found.student} may be {found.enrolment}. Use --near, or the page."
            table_files.note(self, text)
        if count := sum(
            step.outcome in (ImportOutcome.UNCHECKED, ImportOutcome.CLAIMED) for step in steps
        ):
            text = f"Joined by the code under a listed name: {count}. Check them under Students."
            table_files.note(self, text)
        added = sum(step.adds for step in steps)
        known = len(students) - added - len(held)
        self.stdout.write(f"Added {added}; already in the class: {known}.")
