"""Reads tables as people save or paste them: CSV, XLSX, XLS, ODS, DOCX and HTML."""

from catalogs.spreadsheets.cells import Sheet, SheetRow
from catalogs.spreadsheets.errors import (
    MAX_BYTES,
    MAX_ROWS,
    NoHeaderError,
    TableError,
    cell_message,
)
from catalogs.spreadsheets.header import Column, Record, Table
from catalogs.spreadsheets.numbers import read_number
from catalogs.spreadsheets.sources import ACCEPT, read_bytes, read_path, read_text, read_upload
from catalogs.spreadsheets.understanding import Corrections, Question, Understanding

__all__ = [
    "ACCEPT",
    "MAX_BYTES",
    "MAX_ROWS",
    "Column",
    "Corrections",
    "NoHeaderError",
    "Question",
    "Record",
    "Sheet",
    "SheetRow",
    "Table",
    "TableError",
    "Understanding",
    "cell_message",
    "read_bytes",
    "read_number",
    "read_path",
    "read_text",
    "read_upload",
]
