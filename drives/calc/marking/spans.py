"""Mistakes on the way from one written line to the next of its kind, over several elements.

A course project goes from shaft to shaft in one line, such as T₂ = T₁ · u · η · η_b. The method
takes the elements one by one, and finds a torque from its power, so it has no such line.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import takewhile

from drives.calc.marking.answers import Answer
from drives.calc.marking.sentences import in_place_of
from drives.calc.marking.sites import LESS_USUAL, RARE, USUAL, Trial
from drives.calc.marking.verdicts import Walk
from drives.calc.modelling.shafts import shaft_of
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text
from drives.calc.schema import motor_ids
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import DRIVE_ID, Element

# The power of a stage's ratio and of its efficiency in each kind, on the way from the motor.
EXPONENTS = {
    Kind.SPEED: (-1, 0),
    Kind.ANGULAR_SPEED: (-1, 0),
    Kind.POWER: (0, 1),
    Kind.TORQUE: (1, 1),
}
_MOST_STAGES = 12
_SAME_FACTOR = 0.006  # the relative difference that three digits leave between two lines' errors
_OF_LOSSES = ("efficiency_skipped", "efficiency_inverted")
_MISUSES = {
    "ratio": (("skipped", 0), ("inverted", -1)),
    "efficiency": (("skipped", 0), ("inverted", -1), ("twice", 2)),
}


def usual_span_trials(walk: Walk, answer: Answer) -> Iterator[Trial]:
    """Those from the nearest line that are as common as a slip at a single element."""
    is_torque = answer.kind is Kind.TORQUE
    # The method finds a torque from its power, so it has no such line for one element either.
    counts = (1, 2) if is_torque else (2,)
    goes_through_ratios = is_torque and _is_handed_on(walk, answer)
    for trial in span_trials(walk, answer, nearest_only=True):
        if trial.code == "bearings_miscounted" and answer.kind is Kind.POWER:
            # It is likelier to forget the pairs than to divide by one of them.
            yield trial._replace(weight=1.5 * USUAL)
        elif trial.code.startswith("ratio") and goes_through_ratios:
            yield trial._replace(weight=2 * USUAL)
        elif trial.code in _OF_LOSSES and len(trial.elements) in counts and answer.digits > 2:
            yield trial


def _is_handed_on(walk: Walk, torque: Answer) -> bool:
    """Whether a torque past another ratio has this one's error, as it would not from P / ω."""
    own = path_to(walk, torque.name) or []
    return any(
        walk.verdicts[line.id] == "carried"
        and has_same_error(walk, line, torque)
        and any(each.traits.transmits for each in path[len(own) :])
        for line, path in column_of(walk, Kind.TORQUE)
    )


def has_same_error(walk: Walk, line: Answer, wrong: Answer) -> bool:
    """Whether a line is off by the same factor as a wrong one."""
    own, error = (each.value / (walk.right[each.name] or 1) for each in (line, wrong))
    return bool(abs(own - error) < abs(error) * min(_SAME_FACTOR, abs(error - 1) / 2))


def span_trials(walk: Walk, answer: Answer, *, nearest_only: bool = False) -> Iterator[Trial]:
    path = path_to(walk, answer.name)
    if answer.kind not in EXPONENTS or path is None or not walk.right[answer.name]:
        return
    before, after = _anchors(walk, answer, path)
    exponents = dict(zip(_MISUSES, EXPONENTS[answer.kind], strict=True))
    for direction, usual, anchors in ((1, USUAL, before), (-1, LESS_USUAL, after)):
        for rank, (between, drift) in enumerate(anchors[:1] if nearest_only else anchors):
            own_ratios = _rounding_of_ratios(walk, between) ** (exponents["ratio"] * direction)
            unerring, aside = walk.right[answer.name] * drift * own_ratios, direction < 0
            # From a farther line, the slip is to pass over all that lies before the nearest one.
            passed = [each for each in between if each not in anchors[0][0]]
            for key, exponent in ((k, e * direction) for k, e in exponents.items() if e):
                misuses = _misuses(walk, key, passed if rank else between, passed_over=rank > 0)
                for code, elements, factor, weight in misuses:
                    changes = {answer.name: unerring * factor**exponent}
                    yield Trial(code, elements, weight * usual, changes, aside)
                mixable = () if rank or nearest_only else between
                for stage, factor, said in _mix_ups(walk, answer, key, mixable):
                    changes = {answer.name: unerring * factor**exponent}
                    yield Trial("wrong_quantity", (stage,), 3 * usual, changes, aside, said)


def _rounding_of_ratios(walk: Walk, elements: Sequence[Element]) -> float:
    """The factor by which the student's correct ratios differ from the exact ones."""
    names = {f"{each.id}.ratio" for each in elements}
    sound = (a for a, _ in walk.followed if a.name in names and walk.verdicts[a.id] == "correct")
    return math.prod({a.name: a.value / walk.right[a.name] for a in sound}.values())


def _misuses(
    walk: Walk, key: str, elements: Sequence[Element], *, passed_over: bool
) -> Iterator[tuple[str, tuple[str, ...], float, float]]:
    """Yield a code, its elements, the factor by which it changes their product, and a weight."""
    values = {each.id: walk.right.get(f"{each.id}.{key}", 1) for each in elements}
    every = tuple(name for name, value in values.items() if value != 1)
    bearings = tuple(e.id for e in elements if e.family is Family.BEARINGS and e.id in every)
    others = tuple(name for name in every if name not in bearings)
    groups = [every] if passed_over else [*((name,) for name in every), every, others]
    for names in filter(None, dict.fromkeys(groups)):
        whole = math.prod(values[name] for name in names)
        for how, power in _MISUSES[key][: 1 if passed_over else None]:
            weight = LESS_USUAL if len(names) == 1 or power < 2 else RARE
            yield f"{key}_{how}", names, whole ** (power - 1), weight
    if len(bearings) > 1 and not passed_over:
        whole = math.prod(values[name] for name in bearings)
        yield "bearings_miscounted", bearings, 1 / whole, LESS_USUAL
    further = _other_pairs(walk, bearings) if bearings and others and not passed_over else ()
    if len(further) > 1:
        # The exponent of the total efficiency's formula is copied into a shaft's line.
        yield "bearings_miscounted", bearings, math.prod(further), LESS_USUAL


def _mix_ups(
    walk: Walk, answer: Answer, key: str, elements: Sequence[Element]
) -> Iterator[tuple[str, float, Text]]:
    """Put a total, or another stage's value, in the place of one stage's ratio or efficiency.

    Yield the stage, the factor by which the elements' product changes, and what was mixed up.
    """
    if not elements:
        return
    every = walk.model.layout.elements.values()
    stages = [each.id for each in every if each.family is not Family.BEARINGS]
    right = {each.id: float(walk.right.get(f"{each.id}.{key}", 1)) for each in elements}
    rounding = _rounding_of_ratios(walk, elements) if key == "ratio" else 1
    earlier = takewhile(lambda line: line[0] is not answer, walk.followed)
    known = {**walk.right, **{line.name: value for line, value in earlier}}
    for stage in (name for name, value in right.items() if name in stages and value != 1):
        needed = f"{stage}.{key}"
        tried = {1, known[needed]}
        for owner in (DRIVE_ID, *stages[:_MOST_STAGES]):
            if (used := known.get(f"{owner}.{key}", 1)) not in tried:
                tried.add(used)
                # A total takes the place of the bearings' efficiency too.
                replaced = math.prod(right.values()) if owner == DRIVE_ID else right[stage]
                yield (
                    stage,
                    float(used / replaced / rounding),
                    in_place_of(f"{owner}.{key}", needed),
                )


def _other_pairs(walk: Walk, bearings: Sequence[str]) -> list[float]:
    """The efficiencies of the drive's other pairs of bearings."""
    return [
        walk.right.get(f"{each.id}.efficiency", 1)
        for each in walk.model.layout.elements.values()
        if each.family is Family.BEARINGS and each.id not in bearings
    ]


def path_to(walk: Walk, name: str) -> list[Element] | None:
    """The elements that lie between the motor and the place where a quantity is read."""
    layout, quantity = walk.model.layout, walk.model.quantities.get(name)
    if quantity is not None and name == motor_ids.REQUIRED_POWER:
        return []
    if quantity is None or shaft_of(layout, quantity) is None:
        return None
    path = layout.path(quantity.owner)
    return path[:-1] if quantity.key.endswith("_in") else path


def column_of(walk: Walk, kind: Kind | None) -> list[tuple[Answer, list[Element]]]:
    """The lines of one column of the shaft table with their paths, from the motor to the load."""
    lines = (each for each, _ in walk.followed if each.kind is kind and walk.right[each.name])
    paths = ((each, path_to(walk, each.name)) for each in lines if kind in EXPONENTS)
    return sorted(((a, path) for a, path in paths if path is not None), key=lambda x: len(x[1]))


_Anchor = tuple[list[Element], float]  # the elements on the way, and the line's relative error


def _is_independent(walk: Walk, later: Answer, wrong: Answer) -> bool:
    """Whether a later line does not owe its value to the wrong one."""
    verdict = walk.verdicts[later.id]
    return verdict == "correct" or (verdict == "carried" and not has_same_error(walk, later, wrong))


def _anchors(
    walk: Walk, answer: Answer, path: list[Element]
) -> tuple[list[_Anchor], list[_Anchor]]:
    """The stated values of the same kind before and after a line, the nearest first."""
    quantities, right = walk.model.quantities, walk.right
    stated = {name: right[name] for name in walk.model.given if name in quantities}
    earlier = True
    for line, value in walk.followed:
        earlier &= line is not answer
        if line is not answer and (earlier or _is_independent(walk, line, answer)):
            stated[line.name] = value
    if motor_ids.POWER in stated:  # the shafts go on from that, whatever power is required
        stated.pop(motor_ids.REQUIRED_POWER, None)
    before, after = [], []
    for name, value in stated.items():
        alike = name in quantities and quantities[name].kind is answer.kind and right[name]
        other = path_to(walk, name) if alike else None
        if other is not None and len(other) != len(path):
            if other == path[: len(other)]:
                before.append((path[len(other) :], value / right[name]))
            elif path == other[: len(path)]:
                after.append((other[len(path) :], value / right[name]))
    if not before:
        before.append((path, walk.expected[answer.id][0] / right[answer.name]))
    before.sort(key=lambda each: len(each[0]))
    after.sort(key=lambda each: len(each[0]))
    return before[:4], after[:1]
