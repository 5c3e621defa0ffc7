"""Other right ways to work a task, each as a factor on some of the answers.

An answer that follows another convention is a known multiple of the quantity that its id names.
Dividing by that factor lets the rest of the marking work as usual.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, product
from operator import mul
from typing import NamedTuple

from drives.calc.marking.accounts import Account, account_of, best_account
from drives.calc.marking.answers import Answer
from drives.calc.marking.diagnosis import SLIPS_OF_THE_PEN
from drives.calc.marking.motors import own_rated_power
from drives.calc.marking.verdicts import Standard, Walk
from drives.calc.marking.working import read_workings
from drives.calc.modelling.laws import Law
from drives.calc.modelling.shafts import LOAD_KEYS, shaft_quantities
from drives.calc.quantities.kinds import Kind
from drives.calc.schema import motor_ids
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.solution import Solution

_CLOSE = 0.002  # the relative error, beyond the last digit's, of a line that shows a convention
_MOST_TRIED = 9
_FEWEST_TO_HIDE = 4  # lines; on a shorter sheet a convention and a slip together are a guess
_USUAL = ("from_rated_power", "before_bearings", "machine_outside_total")
EITHER_SPEED = "either_speed"  # this is no convention of a course, and gets no remark
ASSUMED = ""  # the id of a line that the student did not write, but must have started from


@dataclass(frozen=True, slots=True)
class Convention:
    code: str  # of the sentence that describes it
    scales: Mapping[str, float]  # by answer id
    open: bool = True  # False: the scheme states the other way
    starts_afresh: bool = False  # the shafts do not go on from the student's required power
    from_a_wrong_motor: bool = False


class Interpretation(NamedTuple):
    conventions: tuple[Convention, ...]
    account: Account


def interpret(solution: Solution, standard: Standard, answers: Sequence[Answer]) -> Interpretation:
    """Find the conventions under which the fewest lines hold a slip, and mark by them."""
    plain = Walk(standard, standard.methods.lecturers, answers)
    if not any(each.kind is not Kind.CHOICE for each in _in_doubt(plain)):
        return Interpretation((), best_account(standard, plain))
    families = [list(family(solution, plain)) for family in _FAMILIES]
    mixes = [tuple(filter(None, mix)) for mix in product(*([None, *each] for each in families))]
    walk, mix = _without_idle(standard, plain, *_best_shown(standard, plain, mixes[1:]))
    best = _without_excuse(standard, plain, Interpretation(mix, best_account(standard, walk)))
    # A slip in the one line that would show a convention hides it.
    wrong = best.account.wrong
    hidden = set(wrong) if len(wrong) > 1 else best.account.unexplained
    for family in families if hidden and len(answers) >= _FEWEST_TO_HIDE else ():
        fresh = (
            each for each in family if each.code in _USUAL and not hidden.isdisjoint(each.scales)
        )
        convention = next(fresh, None)
        if convention and convention not in best.conventions:
            more = (*(each for each in best.conventions if each not in family), convention)
            other = account_of(standard, Walk(standard, plain.method, _converted(plain, more)))
            found = (each for line in hidden for each in other.diagnosis.of(line)[:1])
            copied = any(each.code in SLIPS_OF_THE_PEN and not each.detail for each in found)
            blames_more = not set(other.walk.wrong) <= set(best.account.walk.wrong)
            if other.is_better_than(best.account) and not copied and not blames_more:
                best = Interpretation(more, other)
    return best


def _in_doubt(walk: Walk) -> list[Answer]:
    """The lines that may show a convention. A motor's 4 kW looks like 3.77 kW rounded coarsely."""
    coarse = (each for each in walk.answers if each.id in walk.coarse) if walk.coarse else ()
    return [*walk.troubled, *(each for each in coarse if each.name == motor_ids.POWER)]


def _doubt(walk: Walk) -> tuple[int, bool]:
    """Count the lines in doubt. It is worse if one of them is just the motor's rated power."""
    lines, rated = _in_doubt(walk), walk.right.get(motor_ids.RATED_POWER)
    return len(lines), any(a.name == motor_ids.POWER and a.written == rated for a in lines)


def _best_shown(
    standard: Standard, plain: Walk, mixes: list[tuple[Convention, ...]]
) -> tuple[Walk, tuple[Convention, ...]]:
    best: tuple[Walk, tuple[Convention, ...]] = (plain, ())
    troubled = _in_doubt(plain)
    shown = [(sum(_shows(plain, each, mix) for each in troubled), mix) for mix in mixes]
    shown = [each for each in shown if each[0]]
    shown.sort(key=lambda each: (-each[0], -_agreeing(plain, each[1]), len(each[1])))
    for _, mix in shown[:_MOST_TRIED]:
        other = Walk(standard, plain.method, _converted(plain, mix))
        if (_doubt(other), len(mix)) < (_doubt(best[0]), len(best[1])):
            best = other, mix
    return best


def _without_idle(
    standard: Standard, plain: Walk, walk: Walk, mix: tuple[Convention, ...]
) -> tuple[Walk, tuple[Convention, ...]]:
    """A convention that only moves the blame from one line to another is not the student's."""
    for idle in mix if len(mix) > 1 and walk.troubled else ():
        fewer = tuple(each for each in mix if each is not idle)
        other = Walk(standard, plain.method, _converted(plain, fewer))
        if len(other.troubled) <= len(walk.troubled):
            walk, mix = other, fewer
    return walk, mix


def _without_excuse(standard: Standard, plain: Walk, best: Interpretation) -> Interpretation:
    """Where no shaft counts its bearings, the first one is not read before them either."""
    mix = tuple(each for each in best.conventions if each.code != "before_bearings")
    codes = {each.code for each in best.account.diagnosis.findings}
    if mix == best.conventions or "bearings_miscounted" not in codes:
        return best
    other = account_of(standard, Walk(standard, plain.method, _converted(plain, mix)))
    return Interpretation(mix, other) if other.is_no_worse_than(best.account) else best


def _scale(answer: Answer, mix: Sequence[Convention]) -> float:
    return math.prod(each.scales.get(answer.id, 1) for each in mix)


def _shows(walk: Walk, answer: Answer, mix: Sequence[Convention]) -> bool:
    scale = _scale(answer, mix)
    expected = (walk.right[answer.name], *walk.expected[answer.id])
    return scale != 1 and any(answer.is_rounded_from(each * scale, _CLOSE) for each in expected)


def _agreeing(walk: Walk, mix: Sequence[Convention]) -> int:
    right = walk.right
    return sum(a.is_rounded_from(right[a.name] * _scale(a, mix), _CLOSE) for a in walk.answers)


def _converted(walk: Walk, mix: Sequence[Convention]) -> list[Answer]:
    answers = [answer.scaled(_scale(answer, mix)) for answer in walk.answers]
    if any(each.starts_afresh for each in mix) and all(
        each.name != motor_ids.POWER for each in answers
    ):
        answers.append(Answer(ASSUMED, motor_ids.POWER, Kind.POWER, walk.right[motor_ids.POWER]))
    return answers


def _is_nearer(walk: Walk, answer: Answer, scale: float) -> bool:
    """Whether the answer is nearer to its right value with the factor than without."""
    right = walk.right[answer.name]
    return bool(abs(answer.value - right * scale) < abs(answer.value - right))


def _owner_and_key(answer: Answer) -> tuple[str, str]:
    owner, _, key = answer.id.rpartition(".")
    return owner, key


def _loads(walk: Walk) -> list[Answer]:
    """The powers and torques along the drive."""
    parts = walk.model.layout.shaft_of
    keyed = ((answer, *_owner_and_key(answer)) for answer in walk.answers)
    found = (answer for answer, owner, key in keyed if owner in parts and key in LOAD_KEYS)
    return list(found)


def _power_bases(solution: Solution, walk: Walk) -> Iterator[Convention]:
    """The shafts start from the rated power, or from the required one."""
    right, scheme = walk.right, solution.scheme
    rated = (
        own_rated_power(solution, walk.answers)
        or right.get(motor_ids.RATED_POWER)
        or _rating_typed(walk)
    )
    if (
        not rated
        or not right.get(motor_ids.POWER)
        or motor_ids.REQUIRED_POWER not in right
        or scheme.motor.has(*LOAD_KEYS)
    ):
        return
    from_rated = scheme.conventions["power_basis"] == "rated"
    scale = (right[motor_ids.REQUIRED_POWER] if from_rated else rated) / right[motor_ids.POWER]
    # The motor's power may mean either, and so may the machine's own power and torque.
    loads = [
        each for each in _loads(walk) if each.id != motor_ids.POWER or _is_nearer(walk, each, scale)
    ]
    lines = [each for each in loads if not _is_the_machines(walk, each)]
    to_the_end = [each for each in loads if each in lines or _is_nearer(walk, each, scale)]
    of_motor = [each for each in lines if _owner_and_key(each)[0] == MOTOR_ID]
    columns = [[each for each in lines if each.kind is kind] for kind in (Kind.POWER, Kind.TORQUE)]
    parts = [lines, to_the_end, *columns, of_motor, *([each] for each in of_motor)]
    whole = "from_required_power" if from_rated else "from_rated_power"
    for ids in filter(None, dict.fromkeys(tuple(each.id for each in part) for part in parts)):
        yield Convention(
            whole if len(ids) >= len(lines) else "partly_from_rated_power",
            dict.fromkeys(ids, scale),
            open="power_basis" not in scheme.stated_conventions,
            starts_afresh=not from_rated and len(ids) >= len(lines),
            from_a_wrong_motor=not from_rated and rated != right.get(motor_ids.RATED_POWER, rated),
        )


def _is_the_machines(walk: Walk, answer: Answer) -> bool:
    """Whether a line is of an output, or has the right value for the shaft that drives one."""
    layout, owner = walk.model.layout, _owner_and_key(answer)[0]
    is_on_its_shaft = any(layout.shaft_of[owner] == layout.shaft_of[end] for end in layout.outputs)
    is_right = answer.is_rounded_from(walk.right[answer.name], _CLOSE)
    return owner in layout.outputs or (is_on_its_shaft and is_right and owner != MOTOR_ID)


def _rating_typed(walk: Walk) -> float | None:
    """In a design that names no motor: the next rating, if the student's shafts start from it."""
    move = walk.method.by_id.get(motor_ids.POWER)
    if move is None or move.relation.law is not Law.POWER_BASIS or len(_loads(walk)) < 3:
        return None
    ratings = (row.power for rows in walk.model.catalog.motors.values() for row in rows)
    return min(
        (each for each in ratings if each >= walk.right.get(motor_ids.POWER, 0)), default=None
    )


def _bearings_sides(solution: Solution, walk: Walk) -> Iterator[Convention]:
    """Each shaft's power and torque are read on the other side of its bearings."""
    layout = solution.layout
    places: dict[str, list[Answer]] = {}  # by the element that the value leaves
    for answer in _loads(walk):
        owner, key = _owner_and_key(answer)
        if key.endswith("_in") and len(layout.children[layout.elements[owner].after]) == 1:
            owner = layout.elements[owner].after
        elif key.endswith("_in"):
            continue
        places.setdefault(owner, []).append(answer)
    before: list[dict[str, float]] = []
    after: list[dict[str, float]] = []
    for row in shaft_quantities(layout):
        pairs = [name for name in row.parts[1:] if layout.elements[name].family is Family.BEARINGS]
        share = math.prod(walk.right.get(f"{name}.efficiency", 1) for name in pairs)
        if share == 1:
            continue
        entering, leaving = places.get(row.parts[0], []), places.get(pairs[-1], [])
        leaving = leaving or places.get(row.parts[-1], [])
        if row.parts[0] == MOTOR_ID:
            entering = []
        if {each.kind for each in entering} & {each.kind for each in leaving}:
            return  # this student tells the two sides apart
        if not before and any(_multiplies_by(each, share) for each in leaving):
            return  # the working shows that the first shaft's bearings are counted
        before.append({each.id: 1 / share for each in leaving})
        after.append({each.id: share for each in entering})
    before, after = list(filter(None, before)), list(filter(None, after))
    # The last row of a table is often the machine's shaft, whichever way the others are read.
    # And some authors count the first shaft's bearings only on the way to the second.
    for code, rows in (
        ("before_bearings", before),
        ("before_bearings", before[:-1] if len(before) > 2 else []),
        ("before_bearings", before[:1] if len(before) > 1 else []),
        ("after_bearings", after),
    ):
        if rows:
            yield Convention(code, {name: scale for row in rows for name, scale in row.items()})


def _multiplies_by(answer: Answer, factor: float) -> bool:
    figures = (figure for each in read_workings(answer.typed)[:1] for figure, _ in each.figures())
    return any(math.isclose(figure.value, factor) for figure in figures)


def _machine_losses(solution: Solution, walk: Walk) -> Iterator[Convention]:
    """The machine's own efficiency goes into its power, into the total, or into neither."""
    layout = solution.layout
    if len(layout.ends) != 1 or not layout.outputs:
        return
    (output,) = layout.ends
    totals = [a for a in walk.answers if a.id in ("drive.efficiency", f"{output}.total_efficiency")]
    loads = [a for a in walk.answers if a.id in (f"{output}.power", f"{output}.torque")]
    options = []
    if share := walk.right.get(f"{output}.machine_efficiency"):
        options.append(("machine_inside_total", share, True))
    share, own = 1.0, False
    for element in reversed(layout.path(output)[:-1]):
        if element.family not in (Family.LOSS, Family.BEARINGS):
            break
        share *= walk.right.get(f"{element.id}.efficiency", 1)
        own |= element.family is Family.LOSS
        options.append(("machine_outside_total", 1 / share, own))
    for code, scale, own in options:
        near = (a for a in loads if own or a.is_rounded_from(walk.right[a.name] * scale, _CLOSE))
        moved = {each.id: scale for each in near if _is_nearer(walk, each, scale)}
        total = {each.id: scale for each in totals}
        if own and any(each.id in walk.wrong for each in loads):
            yield Convention(code, {each.id: scale for each in loads} | total)
        # A pair of bearings that is missing from the total alone is a slip.
        if moved and total:
            yield Convention(code, moved | total)
        if own:
            yield from (Convention(code, scales) for scales in (moved, total) if scales)


def _before_machine(solution: Solution, walk: Walk) -> Iterator[Convention]:
    """The machine's shaft is read before the losses of its drum, which stand last on it."""
    layout = solution.layout
    scales: dict[str, float] = {}
    for row in shaft_quantities(layout):
        last = layout.elements.get(row.parts[-1])
        drives_machine = set(layout.children[row.parts[-1]]) <= set(layout.outputs)
        if last and last.family is Family.LOSS and drives_machine:
            scale = 1 / walk.right.get(f"{last.id}.efficiency", 1)
            scales |= {a.id: scale for a in walk.answers if a.id in (row.power, row.torque)}
    if scales:
        yield Convention("machine_outside_total", scales)


def _stages_with_bearings(solution: Solution, walk: Walk) -> Iterator[Convention]:
    """A stage's efficiency is given together with the bearings of one of its two shafts."""
    layout, scales = solution.layout, {}
    losses = {row.shaft: row.parts[1:] for row in shaft_quantities(layout)}
    for answer in walk.answers:
        owner, key = _owner_and_key(answer)
        stage = layout.elements.get(owner)
        if key != "efficiency" or stage is None or not stage.traits.begins_shaft:
            continue
        for shaft in (layout.shaft_of[stage.after], layout.shaft_of[owner]):
            shares = (walk.right.get(f"{name}.efficiency", 1) for name in losses[shaft])
            for scale in accumulate(shares, mul):
                if answer.is_rounded_from(walk.right[answer.name] * scale):
                    scales[answer.id] = scale
    if scales:
        yield Convention("stages_with_bearings", scales)


def _either_speed(solution: Solution, walk: Walk) -> Iterator[Convention]:
    """Where the speed deviates, a line may be worked from the required speed or the actual one."""
    output = _deviating_output(solution)
    if output is None or walk.strict:
        return
    excess = walk.right[f"{output}.actual_speed"] / walk.right[f"{output}.speed"]
    scales = {}
    for answer in walk.answers:
        owner, key = _owner_and_key(answer)
        scale = excess if answer.kind is Kind.TORQUE else 1 / excess
        if owner == output and key in ("speed", "angular_speed", "torque"):
            scale = 1 / scale
        along = answer.kind in (Kind.SPEED, Kind.ANGULAR_SPEED, Kind.TORQUE)
        fits = any(
            answer.is_rounded_from(each * scale, _CLOSE)
            and abs(answer.value - each * scale) < abs(answer.value - each)
            for each in (walk.right[answer.name], walk.expected[answer.id][0])
        )
        if along and fits and answer.id != motor_ids.SPEED:
            scales[answer.id] = scale
    if scales:
        yield Convention(EITHER_SPEED, scales)


def _deviating_output(solution: Solution) -> str | None:
    ends = solution.layout.ends
    deviates = len(ends) == 1 and solution.values.get(f"{ends[0]}.speed_deviation")
    return ends[0] if deviates else None


def with_required_values(solution: Solution, answers: Sequence[Answer]) -> Sequence[Answer]:
    """Where the speed deviates, the total ratio and the last speed may be the required ones."""
    output, values = _deviating_output(solution), solution.values
    typed, required = {each.id: each.value for each in answers}, f"{output}.required_ratio"
    if output is None or required in typed:
        return answers
    motor, machine = (typed.get(n) or values[n] for n in (motor_ids.SPEED, f"{output}.speed"))

    def read(answer: Answer) -> Answer:
        right = values[answer.name]
        if answer.id in ("drive.ratio", f"{output}.total_ratio"):
            gap = abs(answer.value - right)
            meant = (x for x in (values[required], motor / machine) if abs(answer.value - x) < gap)
            if any(answer.is_rounded_from(each, _CLOSE) for each in meant):
                return replace(answer, name=required)
        is_last = answer.kind is Kind.SPEED and right == values[f"{output}.actual_speed"]
        if is_last and math.isclose(answer.value, values[f"{output}.speed"], rel_tol=_CLOSE / 2):
            return answer.scaled(values[f"{output}.speed"] / right)
        return answer

    return [read(each) for each in answers]


_FAMILIES = (
    _power_bases,
    _bearings_sides,
    _machine_losses,
    _before_machine,
    _stages_with_bearings,
    _either_speed,
)
