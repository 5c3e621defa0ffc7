"""Whatever the table and however it is corrected, a reader understands it or refuses it."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from catalogs import spreadsheets
from catalogs.importing.drafts import understand_draft
from courses.roster.reading import read_roster
from courses.variant_tables.reading import read_solvable
from drives.calc.solver import solve_document
from drives.shipped_catalog import shipped_catalog
from tests.courses.homework import EXERCISE

TASK = solve_document(EXERCISE, shipped_catalog())
CELLS = st.sampled_from(
    [
        *(
            "",
            "",
            "0",
            "1",
            "2",
            "3",
            "1,5",
            "2025",
            "1e999",
            "-",
            "»",
            "π",
            "1-3",
            "(",
            "_",
            "a@b",
        ),
        *("Вариант", "Предпоследняя цифра", "T1, Н·м", "n", "кН", "u_K", "10^3", "КПД", "%"),
        *("Name", "Surname", "ID", "Smer", "Godina", "Mira Holt", "МС-21", "Role", "Тип", "P"),
    ]
)
TABLES = st.lists(st.lists(CELLS, min_size=1, max_size=5), min_size=1, max_size=5)
MEANINGS = ["", "variant", "S1.torque", "K.ratio", "name", "first_name", "year", "power", "poles"]
CORRECTIONS = st.fixed_dictionaries(
    {},
    optional={
        "turned": st.sampled_from(["", "on", "x"]),
        "header": st.sampled_from(["0", "1", "2", "9"]),
        "sheet": st.just("7"),
        "row-2-0": st.sampled_from(["", "on"]),
        **{f"column-{place}": st.sampled_from(MEANINGS) for place in range(3)},
    },
)


@settings(deadline=None, max_examples=60)
@given(TABLES, st.sampled_from(";,\t "), CORRECTIONS)
def test_any_table_is_understood_or_refused(rows, delimiter, chosen):
    corrections = spreadsheets.Corrections(chosen)
    with suppress(spreadsheets.TableError):
        sheets = spreadsheets.read_text("\n".join(map(delimiter.join, rows)))
        roster = read_roster(sheets, corrections)
        assert roster.understanding.obstacles or all(each.last_name for each in roster.students)
        draft = understand_draft(sheets, corrections)
        assert draft.understanding.obstacles or draft.rows
        upload = read_solvable(sheets, corrections, TASK)
        if not upload.understanding.obstacles:
            assert len({frozenset(row) for row in upload.rows}) == 1
            assert upload.numbers is None or len(set(upload.numbers)) == len(upload.rows)
