"""Any file gives a checked table or a refusal. SHAFTWISE_FUZZ_ROUNDS makes the run longer."""

import os
import random

import pytest

from catalogs import spreadsheets
from catalogs.importing.drafts import read_draft
from catalogs.models import PRODUCT_MODELS
from tests.catalogs.workbooks import ROWS, XLS, ods, xlsx

ROUNDS = int(os.environ.get("SHAFTWISE_FUZZ_ROUNDS", "1"))
TEXTS = [
    "Тип;P, кВт;n;2p;s, %;J\nАИР80A4;1,1;1390;4;;0,003\nB;3;;6;4;\n",
    'Model,i,ratio max,T2,efficiency,stages\nA,8-40,,250,0.9,2\nB,"12,5",20,1e3,72 %,1\n',
]
PIECES = [*'\x00\n\r\t";,.-%0ќ²١', "1e999", "1e-320", "nan", "\ufeff", "9" * 30, " kW", "sep=", "…"]


def check(data):
    try:
        draft = read_draft(spreadsheets.read_bytes(data))
    except spreadsheets.TableError as error:
        assert all(error.messages)
        return False
    for row in draft.rows:
        product = PRODUCT_MODELS[draft.kind](**row)
        product.clean_fields(exclude=["series"])
        product.clean()
    return True


def test_mangled_text_is_read_or_refused():
    chance = random.Random(1)
    outcomes = set()
    for _ in range(150 * ROUNDS):
        text = chance.choice(TEXTS)
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(PIECES) + text[at + chance.randint(0, 3) :]
        data = text.encode(chance.choice(["utf-8", "utf-16", "cp1251"]), "replace")
        outcomes.add(check(data[: chance.choice([None, None, chance.randrange(len(data))])]))
    assert outcomes == {True, False}


@pytest.mark.parametrize("sound", [xlsx(ROWS), ods(ROWS), XLS], ids=["xlsx", "ods", "xls"])
def test_damaged_workbooks_are_read_or_refused(sound):
    assert check(sound)
    chance = random.Random(2)
    for _ in range(4 * ROUNDS):
        data = bytearray(sound)
        for _ in range(chance.randint(1, 12)):
            data[chance.randrange(4, len(data))] = chance.choice([0, 255, chance.randrange(256)])
        check(bytes(data))
