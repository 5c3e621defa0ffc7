"""Reads tables as people save or paste them: CSV, XLSX, XLS and ODS."""

from catalogs.tables.cells import Row, Sheet, fold
from catalogs.tables.errors import MAX_BYTES, MAX_ROWS, NoHeaderError, TableError, cell_message
from catalogs.tables.header import Column, Record, Table, find_table, plain_table
from catalogs.tables.numbers import read_number
from catalogs.tables.sources import ACCEPT, read_bytes, read_path, read_text, read_upload

__all__ = [
    "ACCEPT",
    "MAX_BYTES",
    "MAX_ROWS",
    "Column",
    "NoHeaderError",
    "Record",
    "Row",
    "Sheet",
    "Table",
    "TableError",
    "cell_message",
    "find_table",
    "fold",
    "plain_table",
    "read_bytes",
    "read_number",
    "read_path",
    "read_text",
    "read_upload",
]
