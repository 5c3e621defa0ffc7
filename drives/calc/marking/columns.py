"""Slips that show only in a whole column of the shaft table."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from drives.calc.marking.answers import Answer
from drives.calc.marking.diagnosis import ACCIDENTS, diagnose
from drives.calc.marking.findings import Diagnosis, Finding
from drives.calc.marking.sentences import sentence
from drives.calc.marking.spans import EXPONENTS, column_of
from drives.calc.marking.verdicts import Walk
from drives.calc.quantities.kinds import Kind
from drives.calc.schema import motor_ids
from drives.calc.schema.scheme import Element

_CLOSE = 0.003  # the relative error that the rounding of a line's factors may add up to
_SAME_SIZE = 1.5  # a line within this factor of its right value is in the right unit


def with_restarts(walk: Walk, diagnosis: Diagnosis) -> Diagnosis:
    """Finding every shaft from the motor through its own stage alone is one misunderstanding."""
    for kind in EXPONENTS if len(walk.troubled) > 1 else ():
        restarts = list(_restarts(walk, kind))
        if len(restarts) < 2:
            continue
        (first, skipped), *later = restarts
        repeats = tuple(line.id for line, _ in later)
        code = "efficiency_skipped" if kind is Kind.POWER else "ratio_skipped"
        if kind is Kind.TORQUE and not any(each.traits.transmits for each in skipped):
            code = "efficiency_skipped"
        places, said = (tuple(each.id for each in skipped),), sentence("each_from_the_motor")
        one = Finding(code, first, places, True, said, repeated_in=repeats)
        rest = (each for each in diagnosis.findings if each.answer.id not in (first.id, *repeats))
        consequences = diagnosis.consequences.union(repeats) - {first.id}
        diagnosis = Diagnosis((one, *rest), consequences, diagnosis.origins - set(repeats))
    return diagnosis


def _restarts(walk: Walk, kind: Kind) -> Iterator[tuple[Answer, Sequence[Element]]]:
    """Yield the lines that pass over all that leads to the line before, and what they pass over."""
    column = column_of(walk, kind)
    starts = {1.0, *(line.value / walk.right[line.name] for line, path in column if not path)}
    # A power that is found back from the load cannot start from the motor's.
    places = walk.method.places
    earliest = places.get(motor_ids.POWER, 0) if kind is Kind.POWER else 0
    troubled = [each for each in walk.troubled if places[each.name] > earliest]
    for (_, before), (line, path) in pairwise(column):
        if line not in troubled or before != path[: len(before)]:
            continue
        skipped, own = _factor(walk, kind, before), _factor(walk, kind, path[len(before) :])
        if min(abs(skipped - 1), abs(own - 1)) > _CLOSE:
            restarted = walk.right[line.name] / skipped
            if any(line.is_rounded_from(restarted * each, _CLOSE) for each in starts):
                yield line, before


def _factor(walk: Walk, kind: Kind, elements: Sequence[Element]) -> float:
    """What the elements multiply a quantity of this kind by."""
    return math.prod(
        walk.right.get(f"{element.id}.{key}", 1) ** exponent
        for element in elements
        for key, exponent in zip(("ratio", "efficiency"), EXPONENTS[kind], strict=True)
    )


def with_slips_behind_units(walk: Walk, diagnosis: Diagnosis) -> Diagnosis:
    """Where a column is in the wrong unit, look for its other slips as if the unit were right."""
    unit = next((each for each in diagnosis.findings if each.code == "unit_scale"), None)
    if unit is None or not unit.effect or _is_near(unit.effect):
        return diagnosis
    wrong = set(walk.wrong) - diagnosis.consequences
    column = {
        each.id: each.scaled(unit.effect)
        for each in walk.answers
        if each.kind is unit.answer.kind
        and walk.right[each.name]
        and _is_near(each.value / unit.effect / walk.right[each.name])
    }
    hidden = {name for name in wrong & column.keys() if not _is_explained(diagnosis, name)}
    if not hidden:
        return diagnosis
    mended = diagnose(walk.redone([column.get(each.id, each) for each in walk.answers]))
    found = [each for each in mended.findings if each.answer.id in hidden]
    found = [replace(each, certain=False) for each in found if each.code not in ACCIDENTS]
    explained = {each.answer.id for each in found}
    rest = (each for each in diagnosis.findings if each.answer.id not in explained)
    return replace(diagnosis, findings=(*rest, *found))


def _is_near(factor: float) -> bool:
    return 1 / _SAME_SIZE < factor < _SAME_SIZE


def _is_explained(diagnosis: Diagnosis, line: str) -> bool:
    return any(each.code not in ACCIDENTS for each in diagnosis.of(line)[:1])
