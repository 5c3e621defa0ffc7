import sys
from argparse import ArgumentParser, BooleanOptionalAction
from dataclasses import fields
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from catalogs.models import Revision
from config.preparation import prepare_database
from drives.calc.solution import Refusal, Solution
from drives.catalog_values import current_catalog
from drives.management import catalog_copy, scheme_files
from drives.render.voice import Voice

_FORMATS = ("html", "svg", "pdf", "docx", "tex")
_REPORT_FORMATS = ("pdf", "docx")
_USAGE = 2  # the exit status that argparse gives


class Command(BaseCommand):
    help = "Print the worked solution of each scheme file, or write it as a document."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        scheme_files.add_printing_options(parser)
        document = parser.add_argument_group("documents")
        document.add_argument(
            "--to", type=str.lower, choices=_FORMATS, help="by default, the extension of PATH"
        )
        document.add_argument(
            "--output", type=Path, metavar="PATH", help="a file, or a folder for several schemes"
        )
        for option in ("name", "group", "variant"):
            document.add_argument(f"--{option}", default="", help=f"the student's {option}")
        document.add_argument(
            "--style",
            type=str.lower,
            choices=("plain", "gost"),
            default="plain",
            help="gost: a chapter of a course project, as pdf or docx",
        )
        chapter = parser.add_argument_group("with --style gost")
        chapter.add_argument(
            "--frame",
            action=BooleanOptionalAction,
            help="the frame with its title blocks; by default, only in Russian",
        )
        chapter.add_argument("--teacher", default="", help="who checks the work")
        chapter.add_argument("--school", default="", help="the school or the department")
        chapter.add_argument("--code", default="", help="the document's code in the title block")

    def handle(self, *args: Any, files: list[Path], language: str, **options: Any) -> None:
        to, targets = _targets(files, options["to"], options["output"])
        _check_style(to, options)
        prepare_database()
        if catalog_copy.is_possible():
            _copy_catalog()
        failed = False
        for place, path in enumerate(files):
            outcome = scheme_files.solve_file(path, current_catalog)
            failed |= outcome.status in ("invalid", "contradictory")
            voice = Voice.of(outcome.scheme if isinstance(outcome, Solution) else None, language)
            if options["json"]:
                self.stdout.write(scheme_files.as_json_line(outcome, voice))
            elif to or isinstance(outcome, Refusal):
                self._complain(path, outcome, voice)
            else:
                self.stdout.write(scheme_files.as_text(outcome, voice, is_first=not place))
            if to and isinstance(outcome, Solution):
                _write(targets[place], _document(to, outcome, voice, options))
        if failed:
            sys.exit(1)

    def _complain(self, path: Path, outcome: Solution | Refusal, voice: Voice) -> None:
        for message in outcome.messages:
            if message.level == "error":
                self.stderr.write(f"{path}: {voice.say(message.text)}")


def _copy_catalog() -> None:
    """With this copy, `quick_solve` can answer the next command."""
    revision, catalog = Revision.current(), current_catalog()
    if revision is not None and revision == Revision.current():
        catalog_copy.save(catalog, revision)


def _targets(files: list[Path], to: str | None, output: Path | None) -> tuple[str, list[Path]]:
    """The format of the documents, if any are wanted, and the path of each file's."""
    if output is None:
        if to:
            raise CommandError("--to needs --output PATH.", returncode=_USAGE)
        return "", []
    to = to or output.suffix.lower().removeprefix(".")
    if to not in _FORMATS:
        raise CommandError(f"Give the format with --to {'|'.join(_FORMATS)}.", returncode=_USAGE)
    if output.is_dir():
        targets = [output / f"{path.stem}.{to}" for path in files]
    elif len(files) == 1:
        targets = [output]
    else:
        raise CommandError("For several files, --output must be a folder.", returncode=_USAGE)
    if len(set(targets)) < len(targets):
        raise CommandError("Two of the files have the same name.", returncode=_USAGE)
    if {path.resolve() for path in targets} & {path.resolve() for path in files}:
        raise CommandError("--output would overwrite a scheme file.", returncode=_USAGE)
    return to, targets


def _check_style(to: str, options: dict[str, Any]) -> None:
    if options["style"] == "gost":
        if to not in _REPORT_FORMATS:
            advice = f"--style gost needs --output PATH, as {' or '.join(_REPORT_FORMATS)}."
            raise CommandError(advice, returncode=_USAGE)
    elif stray := [each for each in ("frame", "teacher", "school", "code") if options[each]]:
        raise CommandError(f"--{stray[0]} needs --style gost.", returncode=_USAGE)


def _document(to: str, solution: Solution, voice: Voice, options: dict[str, Any]) -> bytes:
    # Printing text or JSON does not wait for Typst and the diagram to load.
    from drives.render.documents.formats import FORMATS, REPORT_FORMATS
    from drives.render.documents.printout import Byline, printout
    from drives.render.documents.report.chapter import is_usually_framed, report
    from drives.render.documents.typesetter import NoTypesetterError

    byline = Byline(**{each.name: options[each.name] for each in fields(Byline)})
    framed = is_usually_framed(voice.language) if options["frame"] is None else options["frame"]
    try:
        if options["style"] == "gost":
            return REPORT_FORMATS[to](report(solution, voice, byline, framed=framed))
        return FORMATS[to](printout(solution, voice, byline))
    except NoTypesetterError:
        raise CommandError(
            "PDF and Word files need the typst package, which is not available for ARM or 32-bit "
            "Windows. Use --to html, or an x64 build of Python."
        ) from None


def _write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror or error}.") from None
