"""What the commands that read a table have in common."""

import json
from argparse import ArgumentParser
from pathlib import Path

from django.core.management.base import BaseCommand

from catalogs import spreadsheets
from catalogs.spreadsheets import encoding
from catalogs.spreadsheets.packed import is_packed
from catalogs.spreadsheets.sources import bytes_at


def add_file_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--encoding", default="", help="of a text file, where the guess is wrong: cp1254, gbk"
    )


def add_sheet_argument(parser: ArgumentParser) -> None:
    parser.add_argument("--sheet", type=int, help="which sheet or table to read, counted from 1")


def chosen_sheet(sheets: tuple[spreadsheets.Sheet, ...], number: int | None) -> dict[str, str]:
    """`--sheet` as a correction."""
    if number is not None and not 1 <= number <= len(sheets):
        raise spreadsheets.TableError(f"--sheet must be from 1 to {len(sheets)}.")
    return {} if number is None else {"sheet": str(number - 1)}


def read_file(command: BaseCommand, path: Path, named: str) -> tuple[spreadsheets.Sheet, ...]:
    data = bytes_at(path)
    try:
        sheets = spreadsheets.read_bytes(data, named)
    except encoding.UnknownEncodingError as error:
        raise spreadsheets.TableError(f"{error} Or name its encoding with --encoding.") from None
    if not named and not is_packed(data) and encoding.is_guessed(data):
        note(command, f"Read as {encoding.name_of(data)}. If letters are wrong, use --encoding.")
    return sheets


def note(command: BaseCommand, text: str) -> None:
    command.stderr.write(text, style_func=str)


def print_json(command: BaseCommand, line: object) -> None:
    # Where the console is not UTF-8, escapes keep every name intact.
    escaped = (getattr(command.stdout, "encoding", None) or "utf-8").lower() != "utf-8"
    command.stdout.write(json.dumps(line, ensure_ascii=escaped))
