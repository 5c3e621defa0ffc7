"""Tables of variants as guides print them."""

import io
import json
import math

import docx
import pytest
import xlsxwriter
from django.core.management import CommandError, call_command

from catalogs.spreadsheets import Corrections, TableError, read_bytes
from courses.variant_tables.reading import read_variants
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog


def scheme(motor=None, **output):
    return {
        "format": 1,
        "motor": motor or {"rated_power": 5.5, "speed": 1432},
        "elements": [
            {"id": "K", "type": "v_belt", "efficiency": 0.96},
            {"id": "Z", "type": "helical", "ratio": 5, "efficiency": 0.97},
            {"id": "S", "type": "output", **output},
        ],
    }


CONVEYOR = scheme(machine="conveyor", force=3200, velocity=1.1, diameter=315)
CHAIN = scheme(machine="conveyor", force=3200, velocity=0.6, teeth=8, pitch=100)
SHAFT = scheme(power=3, speed=80)
TWO = {
    1: {"S.force": 1200, "S.velocity": 0.8, "S.diameter": 200},
    2: {"S.force": 1600, "S.velocity": 0.9, "S.diameter": 225},
}


def understand(content, document=CONVEYOR, **chosen):
    sheets = read_bytes(content if isinstance(content, bytes) else content.encode())
    return read_variants(sheets, Corrections(chosen), solve_document(document, shipped_catalog()))


def read(content, document=CONVEYOR):
    upload = understand(content, document)
    upload.understanding.check()
    return {each.number: each.givens for each in upload.variants}


@pytest.mark.parametrize(
    "header",
    [
        "Вариант;F, кН;v, м/с;D, мм",
        "№ вар.;Ft, кН;V, м/с;Dб, мм",
        "№;Р, кН;υ, м/с;Д, мм",
        "N;F_t (kN);v [m/s];D mm",
        "Nr;F/kN;v/(m/s);D_mm",
        "Вариант;Тяговая сила F, кН;Скорость ленты v, м/с;Диаметр барабана D, мм",
        "Номер варианта;Окружное усилие на барабане, кН;Окружная скорость, м/сек;Диаметр барабана",
        "Вариант;Тяговое усилие в кН;Скорость, V;Диаметр приводного барабана, Dб, мм",
        "Варијанта;Вучна сила F [kN];Брзина траке v [m/s];Пречник добоша D [mm]",
        "Varijanta;Obimna sila na bubnju Fo (kN);Brzina trake (m/s);Prečnik bubnja (mm)",
        "Variant;Belt pull, kN;Belt speed;Drum diameter (mm)",
        "Вариант;F·10³, Н;v, м·с⁻¹;D·10^3, м",
        "Таблица 1. Исходные данные\n\nВариант;F;v;D\n;кН;м/с;мм\n1;2;3;4",
        "Вариант;Параметры конвейера;;\n;Сила;Скорость;Диаметр\n;F, кН;v, м/с;D, мм",
        "Дисциплина:;Детали машин\nВариант;F, тыс. Н;v;D",
        "Вариант;Максимальное тяговое усилие $F_t$, кН;v;Ø барабана, мм",
        "Вариант;S.force (kN);S.velocity;S.diameter",
    ],
)
def test_givens_are_known_by_their_words_symbols_and_units(header):
    assert read(f"{header}\n1;1,2;0,8;200\n2;1,6;0,9;225\nПримечание. Работа в две смены") == TWO


@pytest.mark.parametrize(
    "table",
    [
        "Вариант;1;2\nF, кН;1,2;1,6\nv, м/с;0,8;0,9\nD, мм;200;225",
        "Исходные данные;Варианты;\n;1;2\nF, кН;1,2;1,6\nv, м/с;0,8;0,9\nD, м;0,2;0,225",
        "№;Параметр;Обозн.;Ед.;Вариант\n;;;;I;II\n1;Сила;F;кН;1,2;1,6\n2;Скорость;v;м/мин;48;54\n"
        "3;Диаметр;D;мм;200;225",
        "Параметр;Вариант 1;Вариант 2\nF;1,2 кН;1600 Н\nv;0,8;0,9\nD;200;225",
        "Вариант;F, кН;v;D;Вариант;F, кН;v;D\n1;1,2;0,8;200;2;1,6;0,9;225",
        "Вариант;1\nF, кН;1,2\nv;0,8\nD;200\n\nВариант;2\nF, Н;1600\nv;0,9\nD;225",
        "Вариант;1;2\nF, кН;1,2;1,6\nВариант;2;1\nv;0,9;0,8\nD;225;200",
        "Вариант;F, кН;v;D\n1;1,2;0,8;200\nВариант;F, кН;v;D\n2;1,6*;0,9;225\nИтого;2,8;;",
        "Вариант;F, кН;v;D\n1;1,2;0,8;200\n2;1,6;0,9;225\nВариант;D;v;F, кН\n3;250;1;2",
        "Задание 1\nВариант 1 2\nТяговая сила F, кН 1,2 1,6\nv, м/с 0,8 0,9\nD, мм 200 225",
        "Вариант F, кН v, м/с D (мм)\n1 1,2 0,8 200\n2 1,6 0,9 225",
        "Вариант,F, кН,v, м/с,D, мм\n1,1.2,0.8,200\n2,1.6,0.9,225",
        "Вариант,1,2\nF, кН,1.2,1.6\nv, м/с,0.8,0.9\nD,200,225",
        "Данные\tВарианты\n1\t2\nF, кН\t1,2\t1,6\nv\t0,8\t0,9\nD\t200\t225",
        "Вариант\tДанные\nF, кН\tv\tD\n1\t1,2\t0,8\t200\n2\t1,6\t0,9\t225",
        "Исходные данные;02;01;Ед. изм.\nF;1,6;1,2;кН\nv;54;48;м/мин\nD;225;200;мм",
        "| № | F (N) | v | D |\n|---|---|---|---|\n| 1 | 1,200 | 0.8 | 200 |\n|2|1,600|0.9|225|",
        "ФИО;Группа;F, кН;v;D;Вариант\nСоснин П.;МС-21;1,2;0,8;200;1\nКим В.;МС-21;1,6;0,9;225;2",
    ],
)
def test_variants_run_across_down_or_in_several_parts(table):
    assert read(table) == TWO


@pytest.mark.parametrize(
    "heading",
    [
        "Срок службы L, лет",
        "Допускаемое отклонение скорости ленты δ, %",
        "Ширина ленты B, мм",
        "Диаметр каната d, мм",
        "Мощность на валу барабана P, кВт",
        "Частота вращения барабана n, об/мин",
        "n, об/мин",
        "P, кВт",
        "Угол наклона ременной передачи θ, град",
        "Fmax, кН",
        "Kсут",
        "Тип",
    ],
)
def test_what_the_scheme_does_not_give_is_named_as_unused(heading):
    upload = understand(f"Вариант;{heading};F, кН;v;D\n1;5;1,2;0,8;200\n2;6;1,6;0,9;225")
    assert upload.understanding.obstacles == []
    assert upload.rows == list(TWO.values())
    assert heading in upload.understanding.notes[0]


@pytest.mark.parametrize(
    ("document", "table", "givens"),
    [
        (SHAFT, "P3, кВт;n3, об/мин\n4;60", {"S.power": 4, "S.speed": 60}),
        (SHAFT, "Nвых, кВт;ω, с-1\n4;2π", {"S.power": 4, "S.speed": 60}),
        (SHAFT, "N;w\n4;6", {"S.power": 4, "S.speed": 180 / math.pi}),
        (SHAFT, "n, мин-1;n, об/мин\n950;60", {"motor.speed": 950, "S.speed": 60}),
        (
            SHAFT,
            "nдв;u;Мощность двигателя\n950;4;3",
            {"motor.speed": 950, "Z.ratio": 4, "motor.rated_power": 3},
        ),
        (SHAFT, "КПД ременной передачи, %;uред\n95;4", {"K.efficiency": 0.95, "Z.ratio": 4}),
        (
            SHAFT,
            "Snaga na izlazu;Broj obrtaja elektromotora\n4;950",
            {"S.power": 4, "motor.speed": 950},
        ),
        (
            CHAIN,
            "Шаг тяговой цепи р, мм;Число зубьев звездочки z\n80;7",
            {"S.pitch": 80, "S.teeth": 7},
        ),
        (CHAIN, "t, мм;z;Число смен z\n80;7;2", {"S.pitch": 80, "S.teeth": 7}),
    ],
)
def test_a_letter_is_told_from_its_like_by_unit_subscript_and_size(document, table, givens):
    assert read(table, document) == {None: pytest.approx(givens)}


@pytest.mark.parametrize(
    "header",
    [
        "Срок службы привода L, лет;Кгод;Ксут",
        "Lг, годы;Коэффициент годового использования;Коэффициент суточного использования Kс",
        "Radni vek (god.);K_god;K_dan",
    ],
)
def test_the_service_life_is_used_where_the_scheme_has_one(header):
    document = CONVEYOR | {"drive": {"years": 4, "yearly_use": 0.8, "daily_use": 0.5}}
    givens = {"drive.years": 5, "drive.yearly_use": 0.7, "drive.daily_use": 0.3}
    assert read(f"№;{header}\n1;5;0,7;0,3", document) == {1: givens}


def test_a_column_far_from_the_schemes_value_raises_a_question():
    table = "Вариант;F;v;D\n1;1,2;0,8;200\n2;1,6;0,9;225"
    [question] = understand(table).understanding.questions
    assert question.text == "“F” reads as about 1.4 N, but the scheme has 3200 N. Is it in kN?"
    assert understand(table, **{question.key: "kN"}).rows == list(TWO.values())


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ("Вариант;КПД\n1;0,95", "Which given is “КПД”"),
        ("Вариант;v;Сопротивление движению, кН\n1;1;3", "Which given is “Сопротивление"),
        ("F, кН;F, кН\n1;2", "Which given is"),
        ("Вариант;Тяговая сила, кГ\n1;300", "In which unit"),
        ("Вариант;[?], кН\n1;3", "Which given"),
        ("Вариант;nдв, с-1\n1;24", "In which unit"),
        ("Вариант;F, Н\n1;1,200\n2;900\n3;950", "Did you mean 1200 N"),
        ("Вариант,F (кН),v\n1,1,2,0,8", "more cells than the header"),
        ("Вариант;F, кН\n1;3/4", "not a number"),
        ("Вариант;F, кН\n1;01.фев\n2;3", "is a date"),
        ("Вариант;F, кН;v\n1;3;\n2;3;1", "Row 2, column “v”: the value is missing"),
        ("Вариант;1;2\nF, кН;3;x", "Column 3, row “F, кН”"),
        ("Вариант;Цвет\n1;2", "F — Force"),
    ],
)
def test_what_could_be_misread_is_refused_without_an_id(table, reason):
    with pytest.raises(TableError, match=reason) as refusal:
        read(table)
    assert "S.force" not in str(refusal.value)


def test_a_lost_decimal_comma_is_pointed_out():
    upload = understand("F, кН\n1,2\n1,6\n18\n2,0\n2,2")
    assert "far from the others: 4." in upload.understanding.notes[0]


def test_variants_keep_their_own_numbers():
    table = 'Последняя цифра шифра;9;0;"1, 11";2-3\nF, кН;1;2;»;4'
    forces = {number: each["S.force"] for number, each in read(table).items()}
    assert forces == {9: 1000, 0: 2000, 1: 2000, 11: 2000, 2: 4000, 3: 4000}


def test_two_digits_of_the_id_give_a_variant_for_each_pair():
    variants = read(
        "Последняя цифра шифра;0;1\nF, кН;1;2\nПредпоследняя цифра шифра;0;7\nv;0,5;0,9"
    )
    assert list(variants) == [0, 1, 70, 71]
    assert variants[70] == {"S.force": 1000, "S.velocity": 0.9}


def test_a_merged_value_holds_for_each_variant_under_it():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:C1", "Привод ленточного конвейера")
        sheet.merge_range("A2:A3", "Исходные данные")
        sheet.merge_range("B2:C2", "Варианты")
        sheet.write_row("B3", [1, 2])
        sheet.write_row("A4", ["Тяговая сила F, кН", 1.2, 1.625])
        sheet.write("A5", "D, мм")
        sheet.merge_range("B5:C5", 250)
    assert read(file.getvalue()) == {
        1: {"S.force": 1200, "S.diameter": 250},
        2: {"S.force": 1625, "S.diameter": 250},
    }


def test_the_table_is_found_in_a_guide_and_followed_onto_the_next_page():
    document = docx.Document()
    for caption, rows in {
        "Таблица 1 – КПД": [["Передача", "КПД"], ["Ременная", "0,96"]],
        "Таблица 2": [["Вариант", "1"], ["F, кН", "1,2"], ["v", "0,8"], ["D", "200"]],
        "Окончание табл. 2": [["Вариант", "2"], ["F, кН", "1,6"], ["v", "0,9"], ["D", "225"]],
    }.items():
        document.add_paragraph(caption)
        for row, texts in zip(document.add_table(len(rows), 2).rows, rows, strict=True):
            row.cells[0].text, row.cells[1].text = texts
    document.save(file := io.BytesIO())
    assert read(file.getvalue()) == TWO


def test_the_command_prints_a_line_for_each_variant(db, tmp_path):
    def run(table):
        (tmp_path / "scheme").write_text(json.dumps(CONVEYOR))
        (tmp_path / "table").write_text(table, "utf-8")
        call_command("read_variants", tmp_path / "scheme", tmp_path / "table", stdout=output)

    output = io.StringIO()
    run("Вариант;F, кН\n0;1,2")
    assert json.loads(output.getvalue()) == {"variant": 0, "givens": {"S.force": 1200}}
    with pytest.raises(CommandError, match="Is it in kN"):
        run("Вариант;F\n0;1,2")
