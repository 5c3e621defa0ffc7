"""Whatever a file holds, the answer is a result or a clear refusal.

Set SHAFTWISE_FUZZ_ROUNDS for a longer run.
"""

import json
import math
import os
import random

import pytest

from drives.calc.schema import key_table
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.scheme import InvalidSchemeError
from drives.calc.scheme_file import load_document
from drives.calc.solution import Solution
from drives.calc.solver import solve_document
from drives.render.formats.mathml import math_parts
from drives.render.formats.text import plain_worksheet
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import CASES, case, solved

ROUNDS = int(os.environ.get("SHAFTWISE_FUZZ_ROUNDS", "400"))
NUMBERS = [0, 1, 2, 3, 4, 0.02, 0.5, 0.97, 8, 17, 24, 40, 60, 160, 750, 1500, 1e-12, 1e12]
NONSENSE = [
    None,
    True,
    -1,
    1e308,
    math.nan,
    10**400,
    "",
    "x",
    "\x00",
    "\ud800",
    "{0}",
    [],
    [[]],
    {},
]
NAMES = ["4A", "AIR", "4A90L4", "z1", "z2", "K2", "gost-worm", "gost-cylindrical", "dkm-worm"]
SCHEMES = [case(path.stem)["scheme"] for path in sorted(CASES.glob("*.json"))]


def value_for(key, dice):
    if dice.random() < 0.04:
        return dice.choice(NONSENSE)
    if key.form in ("record", "records"):
        record = {field.name: value_for(field, dice) for field in key.fields}
        return record if key.form == "record" else [record] * dice.randint(0, 3)
    if key.name == "efficiency" and dice.random() < 0.3:
        return "catalog"
    if key.kind:
        return dice.choice([each for each in NUMBERS if not key.kind.fault(each)])
    return dice.choice(list(key.options or ([True, False] if key.form == "flag" else NAMES)))


def mutate(document, dice):
    elements = document["elements"]
    names = [each["id"] for each in elements]
    parts = [
        (document["motor"], key_table.MOTOR_KEYS),
        (document.setdefault("drive", {}), key_table.DRIVE_KEYS),
        (document.setdefault("conventions", {}), key_table.CONVENTION_KEYS),
        *((each, key_table.GROUP_KEYS) for each in document.setdefault("groups", [])),
        *((e, key_table.element_keys(e["type"], str(e.get("machine", "shaft")))) for e in elements),
    ]
    part, keys = dice.choice(parts)
    action = dice.random()
    if action < 0.6:
        key = dice.choice(keys)
        part[key.name] = value_for(key, dice)
    elif action < 0.8:
        part.pop(dice.choice([key for key in part if key not in ("id", "type")] or [""]), None)
    elif action < 0.9:
        element = {"id": f"N{dice.randrange(999)}", "type": dice.choice(list(ELEMENT_TYPES))}
        if dice.random() < 0.5:
            element["after"] = dice.choice(["motor", *names])
        elements.insert(dice.randint(0, len(elements)), element)
    elif action < 0.95:
        start = dice.randint(0, len(names))
        document["groups"] = [{"id": "G", "elements": names[start : start + dice.randint(1, 3)]}]
    elif elements:
        elements.pop(dice.randrange(len(elements)))


def fuzzed(seed):
    dice = random.Random(seed)
    document = json.loads(json.dumps(dice.choice(SCHEMES)))
    for _ in range(dice.randint(1, 8)):
        mutate(document, dice)
    return document


def test_a_scheme_with_any_keys_is_solved_or_refused_with_a_reason():
    statuses = set()
    for seed in range(ROUNDS):
        document = fuzzed(seed)
        result = solved(document)
        statuses.add(result["status"])
        json.dumps(result, allow_nan=False, ensure_ascii=False).encode()
        assert result["messages"] or result["status"] in ("solved", "incomplete"), seed
        assert bool(result["missing"]) == (result["status"] == "incomplete"), seed
        outcome = solve_document(document, shipped_catalog())
        if isinstance(outcome, Solution):
            sheet = worksheet(outcome, Voice("sr", "sr"))
            assert " nan" not in plain_worksheet(sheet, Voice()), seed
            assert all(math_parts(line) for block in sheet.blocks for line in block.lines)
    assert statuses == {"solved", "incomplete", "contradictory", "invalid"}


def test_a_damaged_file_is_read_or_refused_with_a_reason():
    for seed in range(ROUNDS):
        dice = random.Random(seed)
        content = bytearray(
            json.dumps(dice.choice(SCHEMES)).encode(dice.choice(["utf-8", "utf-16"]))
        )
        for _ in range(dice.randint(1, 3)):
            place = dice.randrange(len(content))
            content[place : place + dice.randint(0, 2)] = dice.choice(
                [b"", b"9", b"[", b"\xff", b'"']
            )
        try:
            result = solved(load_document(bytes(content)))
        except InvalidSchemeError as error:
            assert error.problems
        else:
            assert result["values"] or result["messages"]


@pytest.mark.parametrize(
    "key", ["format", "title", "conventions", "motor", "elements", "groups", "wanted"]
)
@pytest.mark.parametrize("value", [True, 3.5, ["x"], [{"id": []}], {"x": {}}, [None]], ids=repr)
def test_a_part_of_the_wrong_shape_is_refused(key, value):
    assert solved({**SCHEMES[0], key: value})["status"] == "invalid"
