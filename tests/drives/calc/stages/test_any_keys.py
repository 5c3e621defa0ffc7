import random

import pytest

from drives.calc.quantities.kinds import Kind
from drives.calc.schema import key_table
from drives.calc.schema.element_types import types_where
from drives.calc.solution import Solution
from drives.render.documents.statement import statement
from drives.render.formats.text import plain_worksheet
from drives.render.voice import Voice
from drives.render.worksheet.blocks import worksheet
from tests.drives.calc.stages.pairs import problem, said, solution_of

NUMBERS = {
    Kind.EFFICIENCY: [0.5, 0.97, 1],
    Kind.FRACTION: [0, 0.02],
    Kind.SHARE: [0, 0.05, 0.3, 3],
    Kind.COUNT: [1, 2, 20, 61, 120],
    Kind.ANGLE: [-10, 0, 12, 20, 90],
    Kind.ARC: [38, 160, 180, 360],
    Kind.SHIFT: [-2, 0, 0.4, 3],
    Kind.FORCE: [0, 300, 4000],
}
CASES_OF_EACH = 40


def value_of(key, dice):
    if key.form == "flag":
        return dice.random() < 0.8
    if key.kind is None:
        return dice.choice([*key.options] if key.options else ["12B"])
    return dice.choice(NUMBERS.get(key.kind, [0.5, 4, 30, 200, 900]))


@pytest.mark.parametrize("kind", types_where(lambda each: each.wheel_letter))
def test_any_mix_of_a_stages_keys_is_solved_or_explained_and_can_be_printed(kind):
    dice, keys = random.Random(kind), key_table.element_keys(kind)
    for _ in range(CASES_OF_EACH):
        given = {key.name: value_of(key, dice) for key in dice.sample(keys, dice.randint(1, 7))}
        wanted = [key.name for key in dice.sample(keys, dice.randint(0, 2)) if key.kind]
        motor = dice.choice([{}, {"power": 5, "speed": 960}, {"torque": 0}])
        whole = dice.choice([{}, {"application_factor": 1.2, "shear_stress": 20}])
        document = problem(kind, given, motor, " ".join(wanted), drive=whole)
        solution = solution_of(document)
        assert solution.status == "solved" or said(solution, "error") or solution.missing, document
        if isinstance(solution, Solution):
            text = plain_worksheet(worksheet(solution, Voice()), Voice())
            assert not {"nan", "inf"} & set(text.replace(",", " ").split()), document
            assert statement(solution, Voice()).paragraphs
