import datetime
import io
import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from catalogs.models import Motor, Series
from tests.catalogs.workbooks import xlsx

FILES = Path(__file__).parent / "files"
CLEAN = "designation,power,rated_speed\nX1,2.2,1425\nX2,0.75,2840\n"


@pytest.fixture
def run(tmp_path):
    def import_catalog(content, *flags):
        path = tmp_path / "Моји мотори.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        output = io.StringIO()
        call_command("import_catalog", str(path), *flags, stdout=output, stderr=io.StringIO())
        return output.getvalue()

    return import_catalog


@pytest.fixture
def read(run):
    return lambda content: [json.loads(line) for line in run(content, "--dry-run").splitlines()]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "Ознака;Снага (kW);Број обртаја\nX1;2,2;1.425\nX2;0,75;2.840".encode("cp1251"),
        "Tabela\n\nOZNAKA;SNAGA [W];NAZIVNI BROJ OBRTAJA\nX1;2200;1425\n\nX2;750;2840".encode(
            "cp1250"
        ),
        "Тип двигателя\tN, кВт\tn, об/мин\nX1\t2,2\t1 425\nX2\t0,75\t2 840".encode("utf-16"),
        "Type;P;n\n;W;min-1\nX1;2200;1425\nTwo poles\nX2;750;2840\nTotal;2950;4265",
        'Model,Power,Speed\nX1,2.2 kW,"1,425"\nX2,750 W,2840 1/min',
        xlsx([["Notes"]], [["Type", "kW", "rpm"], ["X1", 2.2, 1425], ["X2", "0,75", 2840]]),
    ],
    ids=["clean", "cp1251", "cp1250", "utf-16", "units below", "units in cells", "second sheet"],
)
def test_files_as_people_save_them_read_the_same_as_a_clean_one(read, content):
    assert [list(row.values())[:4] for row in read(content)] == [
        ["X1", 2.2, 1500, 1425],
        ["X2", 0.75, 3000, 2840],
    ]


@pytest.mark.parametrize("name", ["libreoffice.ods", "libreoffice.xls"])
def test_a_workbook_saved_by_libreoffice_is_read(read, name):
    # On its second sheet: a merged title, wrapped headings, formulas, comments, slips in per cent.
    assert [list(row.values())[:4] for row in read((FILES / name).read_bytes())] == [
        ["4А80В4У3", 1.5, 1500, 1413],
        ["4А90L4У3", 2.2, 1500, 1423.5],
        ["4А100L6У3", 2.2, 1000, 949],
    ]


def test_a_power_merged_over_two_motors_holds_for_both(read):
    rows = read((FILES / "libreoffice-merged.xls").read_bytes())
    assert [row["power"] for row in rows] == [1.5, 1.5, 2.2]


def test_speeds_follow_from_the_poles_and_the_slip(read):
    [motor] = read("Тип;Мощность;Число полюсов;s, %\nX;30;8;1,8")
    assert (motor["synchronous_speed"], motor["rated_speed"]) == (750, 736.5)


def test_reducers_are_told_by_their_ratio_and_take_the_lower_torque(read):
    [row] = read("Марка;Тип передачи;u;T2, кН·м;КПД, %;Fr2\nЧ-9;червячный;8…80;0,175-0,3;72;–")
    assert (row["ratio_min"], row["ratio_max"], row["nominal_torque"]) == (8, 80, 175)
    assert (row["gear_type"], row["efficiency"], row["output_radial_force"]) == ("worm", 0.72, None)


def test_other_cells_settle_whether_a_point_marks_thousands(read):
    assert read("Type;i;Torque\nA;12,5;1.250")[0]["nominal_torque"] == 1250


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Type;Power;Speed\nA;1;1400\n\nB;much;1400", "Row 4, column “Power”: “much” is not a"),
        ("Type;Power;Speed\nA;0;1400", "Row 2, column “Power”: It must be over 0"),
        ("Type;Power;Speed\nA;5 Nm;1400", "Row 2, column “Power”"),
        ("Type;Power;Speed\n;1;1400", "Row 2, column “Type”: the cell is empty"),
        ("Type;Power;Speed\nA;1;", "Row 2, column “Speed”: the cell is empty"),
        ("Type;Power;Speed\nA;1;1750", "no 50 Hz motor"),
        ("Type;Power;Speed;Poles\nA;1;1450;6", "over the synchronous"),
        ("Type;Power;Speed\n4A80;1;1400\n4А80;2;1400", "Row 3, .* already in row 2"),
        ("Type;Power\nA;1", "needs a column with the rated speed"),
        ("Type;i;Torque\nA;10;1.250", "two ways"),
        pytest.param(
            xlsx([["Type", "Power", "Speed"], ["A", datetime.date(2025, 5, 5), 1400]]),
            "is a date",
            id="5.5 turned into the 5th of May",
        ),
        pytest.param("Type;Power;Speed\n" + "A;x;1\n" * 25, "faults: 5", id="many faults"),
    ],
)
def test_a_fault_is_named_by_its_row_and_column(read, content, message):
    with pytest.raises(CommandError, match=message):
        read(content)


def test_a_table_is_stored_under_a_key_made_from_its_name(db, run):
    assert '"catalog": "moji-motori"' in run(CLEAN)
    assert list(
        Motor.objects.filter(series__shipped=False).values_list("series", "designation")
    ) == [
        ("moji-motori", "X2"),
        ("moji-motori", "X1"),
    ]


def test_one_bad_row_stores_nothing(db, run):
    with pytest.raises(CommandError):
        run(CLEAN + "X3,none,960")
    assert not Series.objects.exists()


def test_a_table_is_replaced_only_when_asked(db, run):
    run(CLEAN)
    with pytest.raises(CommandError, match="already"):
        run("Type;Power;Speed\nNew;1;960")
    run("Type;Power;Speed\nNew;1;960", "--replace")
    assert [str(motor) for motor in Motor.objects.filter(series="moji-motori")] == ["New"]


@pytest.mark.parametrize("key", ["AIR", "air", "a-i-r"])
def test_a_shipped_series_cannot_be_replaced_or_shadowed(catalogs, run, key):
    with pytest.raises(CommandError, match="cannot replace"):
        run(CLEAN, "--key", key, "--replace")
