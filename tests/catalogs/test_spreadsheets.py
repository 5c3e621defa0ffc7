import pytest

from catalogs import spreadsheets
from catalogs.spreadsheets import header
from tests.catalogs.workbooks import ROWS, XLS, archive, ods, xlsx

COLUMNS = [
    spreadsheets.Column("name", "Name", ("name", "име", "имя"), required=True),
    spreadsheets.Column("id", "Id", ("id", "индекс")),
]


def cells(data):
    return [list(row.cells) for row in spreadsheets.read_bytes(data)[0].rows]


def records(text):
    sheet, top, places = header.best_header(spreadsheets.read_text(text), COLUMNS)
    header.check_required(COLUMNS, top, places)
    table = header.table_under(sheet, top, places)
    return [(record.number, record["name"], record["id"]) for record in table.records]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            ("Ђорђе Čačak", encoding)
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *((text, "cp1250") for text in ("Čačak", "Niš", "Požarevac", "Inđija", "ĆIĆEVAC", "lišće")),
        *((text, "cp1251") for text in ("Ниш", "Уб", "Љиг", "ТВЕРЬ", "АИР80A4", "4А100L6", "Ч-80")),
        *((text, "cp1252") for text in ("Málaga", "Logroño", "Tromsø", "Göttingen")),
        ("Новосибирск", "cp866"),
    ],
)
def test_one_short_word_is_enough_to_find_the_encoding(text, encoding):
    assert cells(f"name;id\r\n{text};1\r\n".encode(encoding)) == [["name", "id"], [text, "1"]]


@pytest.mark.parametrize(
    "text",
    [
        'name,id\n"a, b","2,5"',
        "name;id\na, b;2,5",
        "name\tid\ra, b\t2,5\r",
        "name | id\na, b | 2,5",
        "sep=;\nname;id\na, b;2,5",
        ' NAME ;Id;;\n"a,\n\xa0b";="2,5";;',
    ],
)
def test_any_usual_delimiter_gives_the_same_cells(text):
    assert records(text) == [(2, "a, b", "2,5")]


def test_the_header_is_found_under_a_title_and_rows_keep_their_numbers():
    text = (
        "List, spring term\n\n;;\nNo.;INDEKS;Ime (full)\n1;007;Student 01\n\n2;0042/2025;Student 02"
    )
    assert records(text) == [(5, "Student 01", "007"), (7, "Student 02", "0042/2025")]


def test_a_single_column_keeps_its_commas():
    assert records("name\nStudent, 01a\nOne, Two")[1] == (3, "One, Two", "")


def test_columns_aligned_with_spaces_are_read():
    assert records("name         id\nStudent 01   007") == [(2, "Student 01", "007")]


@pytest.mark.parametrize("data", [xlsx(ROWS), ods(ROWS), XLS], ids=["xlsx", "ods", "xls"])
def test_workbooks_give_text_as_the_spreadsheet_shows_it(data):
    rows = spreadsheets.read_bytes(data)[0].rows
    assert [(row.number, *row.cells) for row in rows[2:]] == [
        (4, "АИР80A4", "1.1", "1390"),
        (5, "007", "3", "960"),
    ]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "empty"),
        ("a;b\n1;2", "No header"),
        ("id;b\n1;2", "row 1 lacks these columns: “Name”"),
        ("name;id", "no rows"),
        ("name;name\n1;2", "two columns"),
        ("name,id\na,2,5", "Row 2 has more cells"),
        ('name;id\na;1\n"b;2\nc;3', "Row 3 has a quotation mark"),
        ("<html><table>", "no table in this file"),
        ("%PDF-1.7", "not a table"),
        pytest.param("name\n" + "a\n" * 10_001, "10,000 rows", id="rows"),
        pytest.param("name" + ";a" * 300, "250 columns", id="columns"),
    ],
)
def test_a_faulty_table_is_refused_with_the_reason(text, reason):
    with pytest.raises(spreadsheets.TableError, match=reason):
        records(text)


def test_ten_thousand_rows_are_within_the_limit():
    assert len(records("Title\nname\n" + "a\n" * 10_000)) == 10_000


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: b"a" * (5 * 2**20 + 1), "5 MB"),
        (lambda: archive({"content.xml": bytes(50 * 2**20 + 1)}), "50 MB"),
        (lambda: xlsx([["a"]] * 10_100), "10,000 rows"),
        (lambda: xlsx([["a"]], far_cell="XFD1048576"), "far outside"),
        (lambda: "name\n電動機の型式と出力の一覧".encode("cp932"), "cannot be read"),
        (lambda: xlsx(ROWS)[:900], "damaged"),
        (lambda: archive({"ppt/presentation.xml": "<a/>"}), "not a workbook"),
        (lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x01", "not a table|be read"),
    ],
)
def test_a_file_that_is_too_large_or_no_table_is_refused(make, reason):
    with pytest.raises(spreadsheets.TableError, match=reason):
        spreadsheets.read_bytes(make())


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("2,2", 2.2),
        (".5", 0.5),
        ("1 500", 1500),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1,234,567", 1234567),
        ("1,125", 1.125),
        ("1,5E+03", 1500),
        ("−3", -3),
    ],
)
def test_numbers_are_read_with_either_decimal_sign(cell, number):
    assert spreadsheets.read_number(cell) == number


@pytest.mark.parametrize("cell", ["", "nan", "inf", "1e999", "1,2,3", "1_0", "2 5", "9" * 50])
def test_what_is_no_number_is_refused(cell):
    with pytest.raises(spreadsheets.TableError, match="not a number"):
        spreadsheets.read_number(cell)


def test_a_stray_zero_byte_does_not_turn_a_file_into_utf_16():
    [sheet] = spreadsheets.read_bytes("Ознака;Снага\nЂ1\0;2,2\n".encode())
    assert [row.cells for row in sheet.rows] == [("Ознака", "Снага"), ("Ђ1", "2,2")]
