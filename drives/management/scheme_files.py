"""What the commands that read scheme files have in common."""

from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path

from django.conf import settings

from drives.calc import solver
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MAX_FILE_BYTES, InvalidSchemeError, Problem
from drives.calc.scheme_file import load_document
from drives.calc.solution import Refusal, Solution
from drives.catalog_values import current_catalog


def add_language_option(parser: ArgumentParser) -> None:
    codes = [code for code, _ in settings.LANGUAGES]
    parser.add_argument("--language", type=str.lower, choices=codes, default="en")


def read_json_file(path: Path) -> dict[str, object]:
    """Raises InvalidSchemeError, whatever is wrong with the file."""
    try:
        with path.open("rb") as file:
            return load_document(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        text = msg("The file cannot be read: {reason}.", reason=error.strerror or str(error))
        raise InvalidSchemeError(Problem(text)) from None


def solve_file(path: Path) -> Solution | Refusal:
    try:
        document = read_json_file(path)
    except InvalidSchemeError as error:
        return solver.refusal(error)
    return solver.solve_document(document, current_catalog(document))
