"""Tables inside Word files and HTML pages."""

import io

import docx
import pytest

from catalogs import spreadsheets
from tests.catalogs.workbooks import archive, word


def cells(sheet):
    return [list(row.cells) for row in sheet.rows]


def cell(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr><w:p>{content}</w:p></w:tc>"


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def test_every_table_of_a_word_file_is_read_with_its_caption_and_merged_cells():
    document = docx.Document()
    document.add_table(1, 1).cell(0, 0).text = "Approved"
    document.add_paragraph("Table 2. Data")
    table = document.add_table(4, 3)
    table.cell(0, 0).merge(table.cell(1, 0)).text = "Shaft"
    table.cell(0, 1).merge(table.cell(0, 2)).text = "Load"
    table.cell(2, 2).merge(table.cell(3, 2)).text = "40"
    for row, column, text in [(1, 1, "P"), (1, 2, "T"), (2, 0, "I"), (3, 0, "II"), (3, 1, "2,5")]:
        table.cell(row, column).text = text
    document.save(saved := io.BytesIO())

    first, second = spreadsheets.read_bytes(saved.getvalue())

    assert (cells(first), second.name) == ([["Approved"]], "Table 2. Data")
    assert cells(second) == [
        ["Shaft", "Load"],
        ["", "P", "T"],
        ["I", "", "40"],
        ["II", "2,5", "40"],
    ]
    assert cells(second.unmerged())[:2] == [["Shaft", "Load", "Load"], ["Shaft", "P", "T"]]


def test_a_cell_reads_as_it_is_shown():
    def math(text):
        return f"<m:r><m:t>{text}</m:t></m:r>"

    up, down = (f'<w:vertAlign w:val="{way}script"/>' for way in ("super", "sub"))
    shown = {
        "P_1=(F·v)/1000=2,4": f"<m:oMath><m:sSub><m:e>{math('P')}</m:e><m:sub>{math(1)}</m:sub>"
        f"</m:sSub>{math('=')}<m:f><m:num>{math('F·v')}</m:num><m:den>{math(1000)}</m:den></m:f>"
        f"{math('=2,4')}</m:oMath>",
        "n_дв, мин^-1": run("n") + run("дв", down) + run(", мин") + run("-", up) + run(1, up),
        "ωη": run("w", '<w:rFonts w:ascii="Symbol"/>')
        + '<w:r><w:sym w:font="Symbol" w:char="F068"/></w:r>',
        "15": f"<w:del>{run(9)}</w:del><w:ins>{run(15)}</w:ins>{run(0, '<w:vanish/>')}",
        "[?], кН": "<w:r><w:object/></w:r>" + run(", кН"),
    }
    body = f"<w:tbl><w:tr>{''.join(map(cell, shown.values()))}</w:tr></w:tbl>"
    assert cells(spreadsheets.read_bytes(word(body))[0]) == [list(shown)]


def test_automatic_numbers_fill_their_column():
    numbered = cell('<w:pPr><w:numPr><w:numId w:val="3"/></w:numPr></w:pPr>')
    numbering = (
        '<w:abstractNum w:abstractNumId="1"><w:lvl><w:start w:val="0"/></w:lvl></w:abstractNum>'
        '<w:num w:numId="3"><w:abstractNumId w:val="1"/></w:num>'
    )
    data = word(f"<w:tbl>{f'<w:tr>{numbered}</w:tr>' * 2}</w:tbl>", numbering)
    assert cells(spreadsheets.read_bytes(data)[0]) == [["0"], ["1"]]


def test_html_tables_are_read_with_spans_and_unclosed_cells():
    page = (
        '<html><meta charset="koi8-r"><style>td{}</style><table><tr><td><table>'
        "<caption>Группа</caption><tr><th rowspan=2>ФИО<th colspan=2>F<sub>t</sub>"
        "<tr><td>a<td>b<tr><td>Соснин<br>Пётр&nbsp;<td>007<td>1&lt;2</table></table>"
    )
    [sheet] = spreadsheets.read_bytes(page.encode("koi8_r"))
    assert sheet.name == "Группа"
    assert cells(sheet) == [["ФИО", "F_t"], ["", "a", "b"], ["Соснин Пётр", "007", "1<2"]]


def test_a_workbook_in_the_xml_of_excel_2003_is_read():
    text = (
        '<?xml version="1.0"?><Workbook><Worksheet ss:Name="One"><Table><Row><Cell><Data>a</Data>'
        '</Cell><Cell/><Cell ss:Index="4"><Data>d</Data></Cell></Row></Table>'
        "</Worksheet></Workbook>"
    )
    assert cells(spreadsheets.read_text(text)[0]) == [["a", "", "", "d"]]


def test_cells_merged_in_an_ods_file_are_known():
    content = (
        '<a xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:office="o">'
        '<table:table table:name="One"><table:table-row><table:table-cell office:value="7" '
        'office:value-type="float" table:number-columns-spanned="2"/><table:covered-table-cell/>'
        "</table:table-row></table:table></a>"
    )
    data = archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": content,
        }
    )
    assert cells(spreadsheets.read_bytes(data)[0].unmerged()) == [["7", "7"]]


WIDE = cell(run("a"), '<w:gridSpan w:val="999999999"/>')


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: word("<w:p/>"), "no table"),
        (lambda: word("<w:tbl>"), "damaged"),
        (lambda: word(f"<w:tbl><w:tr>{WIDE * 2}</w:tr></w:tbl>"), "250 columns"),
        (lambda: archive({"word/document.xml": bytes(50 * 2**20 + 1)}), "50 MB"),
        (lambda: b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "Save it as DOCX"),
        (lambda: b"<table>" + b"<tr><td>a" * 10_100, "10,000 rows"),
        (lambda: b"<table><td colspan=250 rowspan=999>" + b"a" * 999 + b"<tr>" * 999, "5 MB"),
    ],
)
def test_a_document_that_is_too_large_or_has_no_table_is_refused(make, reason):
    with pytest.raises(spreadsheets.TableError, match=reason):
        spreadsheets.read_bytes(make())
