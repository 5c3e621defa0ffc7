"""Builds small workbooks in memory."""

import io
import zipfile
from pathlib import Path

import xlsxwriter

# What files/motors.xls holds.
ROWS = [
    ["Двигатели"],
    [],
    ["Тип", "Мощность, кВт", "n, об/мин"],
    ["АИР80A4", 1.1, 1390],
    ["007", 3, 960],
]
XLS = (Path(__file__).parent / "files" / "motors.xls").read_bytes()


def xlsx(*sheets, far_cell=None):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "default_date_format": "d.m"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if far_cell:
            sheet.write(far_cell, "x")
    return output.getvalue()


def ods(rows):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p>'
        return f'<table:table-cell office:value-type="float" office:value="{value}">'

    body = "".join(
        "<table:table-row>"
        + ("".join(f"{cell(value)}</table:table-cell>" for value in row) or "<table:table-cell/>")
        + "</table:table-row>"
        for row in rows
    )
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": '<office:document-content><table:table table:name="One">'
            f"{body}</table:table></office:document-content>",
        }
    )


def archive(members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return output.getvalue()


def word(body, numbering=""):
    namespaces = (
        'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
        'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
    )
    return archive(
        {
            "word/document.xml": f"<w:document {namespaces}><w:body>{body}</w:body></w:document>",
            "word/numbering.xml": f"<w:numbering {namespaces}>{numbering}</w:numbering>",
        }
    )
