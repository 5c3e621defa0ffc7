"""Recompute the solution with each possible mistake. Each such trial is one numpy column."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from drives.calc.marking import mistake_rules
from drives.calc.marking.answers import Answer
from drives.calc.marking.guesses import guesses_at
from drives.calc.marking.methods import Method
from drives.calc.marking.precision import transpositions
from drives.calc.marking.sites import LESS_USUAL, RARE, USUAL, Site, Trial
from drives.calc.marking.spans import span_trials, usual_span_trials
from drives.calc.marking.verdicts import Walk
from drives.calc.modelling.expressions import Sum, Value
from drives.calc.modelling.laws import EQUALITIES, Law
from drives.calc.modelling.shafts import LOAD_KEYS
from drives.calc.planning.simultaneous import Search
from drives.calc.quantities.kinds import Kind
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import DRIVE_ID

_OTHER_ROUTE = 0.3  # the likelihood of another route, relative to the method's own
_MOST_TRIALS = 4000
_OWN_LINE = ("unit_scale", "rad_per_s_for_rpm", "rad_per_s_as_ten_rpm", "wrong_shaft")
_HABITS = ("unit_scale", "rad_per_s_for_rpm", "rad_per_s_as_ten_rpm")
_MISUNDERSTANDINGS = (
    ("efficiency_inverted", "efficiency", -1),
    ("efficiency_skipped", "efficiency", 0),
    ("ratio_inverted", "ratio", -1),
)


@dataclass(frozen=True, slots=True)
class Trials:
    """The value that each trial predicts for each line of ``Walk.followed``, from earlier lines."""

    trials: list[Trial]
    predicted: NDArray[np.float64]  # a column for each trial
    unerring: NDArray[np.float64]  # the same with no mistake
    # The number of unwritten, possibly rounded steps before each line.
    roundings: NDArray[np.float64]
    by_site: dict[str, list[Trial]]  # the usual trials at each quantity


def run_trials(walk: Walk, wrong: list[Answer], usual: Trials | None = None) -> Trials:
    """Try the usual mistakes or, given their run, the less likely ones as well."""
    by_site = usual.by_site if usual else {}
    trials, unerring, roundings = _gather(walk, wrong, by_site, guessing=usual is not None)
    columns: defaultdict[str, tuple[list[int], list[Value]]] = defaultdict(lambda: ([], []))
    for column, trial in enumerate(trials):
        for name, value in trial.changes.items():
            columns[name][0].append(column)
            columns[name][1].append(value)
    rows = _rows(walk)
    predicted = np.empty((len(walk.followed), len(trials)))
    values: dict[str, Value] = dict(walk.right)
    stirred: set[str] = set()  # quantities that may differ from the correct solution
    for name in walk.method.places:
        move = walk.method.by_id.get(name)
        if move and not stirred.isdisjoint(move.uses) and not isinstance(move.expression, Search):
            values[name] = move.expression.evaluate(values)
            stirred.add(name)
        if name in columns:
            values[name] = np.full(len(trials), values[name])
            values[name][columns[name][0]] = columns[name][1]
            stirred.add(name)
        for row in rows.get(name, ()):
            predicted[row] = values[name]
        if name in rows:
            values[name] = np.float64(walk.followed[rows[name][-1]][1])
            stirred.add(name)
    return Trials(trials, predicted, np.array(unerring), np.array(roundings), by_site)


def _rows(walk: Walk) -> dict[str, list[int]]:
    rows = defaultdict(list)
    for row, (answer, _) in enumerate(walk.followed):
        rows[answer.name].append(row)
    return rows


def _suspects(walk: Walk, wrong: list[Answer]) -> set[str]:
    """The wrong lines, and the unwritten ones between them and the lines that are written."""
    written = {answer.name for answer, _ in walk.followed}
    found = {answer.name for answer in wrong}
    for move in reversed(walk.method.moves):
        if move.id in found:
            found.update(name for name in move.uses if name not in written)
    return found


def _gather(
    walk: Walk, wrong: list[Answer], by_site: dict[str, list[Trial]], *, guessing: bool
) -> tuple[list[Trial], list[Value], list[float]]:
    rows, suspects = _rows(walk), _suspects(walk, wrong)
    wrong_at = {answer.name: answer for answer in reversed(wrong)}
    values: dict[str, Value] = defaultdict(lambda: np.float64("nan"), walk.right)
    behind: dict[str, float] = {}
    trials: list[Trial] = []
    unerring, roundings = [], []
    for name in walk.method.places:
        move = walk.method.by_id.get(name)
        if move and (name in suspects or name in rows or not behind.keys().isdisjoint(move.uses)):
            if any(values[use] != walk.right.get(use) for use in move.uses):
                values[name] = move.expression.evaluate(values)
            own = move.relation.law not in EQUALITIES or not behind.get(move.uses[0])
            behind[name] = own + _inherited(move.expression, move.uses, name, values, behind)
        if name in suspects and len(trials) < _MOST_TRIALS:
            site = _site(walk.method, name, values, written=name in wrong_at)
            if name not in by_site:
                by_site[name] = list(_at(walk, site, wrong_at.get(name)))
            trials += by_site[name]
            trials += guesses_at(walk, site, wrong_at.get(name)) if guessing else ()
        for row in rows.get(name, ()):
            unerring.append(values[name])
            roundings.append(behind.get(name, 1))
            if row == rows[name][-1]:
                values[name], behind[name] = np.float64(walk.followed[row][1]), 0
    trials += [*_habits(walk, trials, values), *_bearings(walk, suspects)]
    for answer in wrong if len(walk.followed) > 1 else ():
        trials += usual_span_trials(walk, answer)
    trials += _throughout(walk, _suspects(walk, wrong[:1]))
    for answer in wrong if guessing else ():
        trials += span_trials(walk, answer)
    return trials, unerring, roundings


def _site(method: Method, name: str, values: dict[str, Value], *, written: bool) -> Site:
    model, move = method.plan.model, method.by_id.get(name)
    if move is None:
        return Site(model, model.quantities[name], values, written)
    quantity = model.quantities[move.against or name]
    if move.against:
        quantity = replace(quantity, id=name)
    return Site(model, quantity, values, written, move.relation, move.expression, move.uses)


def _inherited(
    expression: object,
    uses: tuple[str, ...],
    name: str,
    values: Mapping[str, Value],
    behind: Mapping[str, float],
) -> float:
    """Return how much rounding error a quantity inherits from its inputs.

    In a sum each term is weighted by its size relative to the result, so subtracting nearly equal
    numbers magnifies the error.
    """
    if isinstance(expression, Sum) and values[name]:
        return float(sum(behind.get(use, 0) * (values[use] / values[name]) ** 2 for use in uses))
    return sum(behind.get(use, 0) for use in uses)


def _at(walk: Walk, site: Site, answer: Answer | None) -> Iterator[Trial]:
    name = site.quantity.id
    rules = mistake_rules.IN_A_VALUE
    # No formula can go wrong where a power or a torque is only handed on.
    if site.relation and not (site.relation.law in EQUALITIES and site.quantity.key in LOAD_KEYS):
        rules += mistake_rules.IN_A_FORMULA
    owner = site.place(answer.id.rpartition(".")[0] or answer.id) if answer else ()
    for rule in rules:
        for code, elements, value, weight in rule(site):
            # One quantity has an id on every element of its shaft: the answer's id tells which.
            place = owner if owner and code in _OWN_LINE else elements
            yield Trial(code, place, weight, {name: value})
    if answer is None:
        return
    swaps = (
        transpositions(answer.written, 1)
        if site.quantity.kind.whole
        else transpositions(answer.written)
    )
    places = (*owner, *_copied_from(walk, name, owner))
    for swapped in sorted(swaps):
        yield Trial("digits_swapped", places, RARE, {name: site.value * answer.written / swapped})
    if site.relation:
        yield from _on_other_routes(walk, site)


def _copied_from(walk: Walk, name: str, owner: tuple[str, ...]) -> Iterator[str]:
    """The other parts whose unwritten lines hold this very number before it comes here."""
    written, told = {answer.name for answer in walk.answers}, set(owner)
    while (move := walk.method.by_id.get(name)) and move.relation.law in EQUALITIES:
        name = move.uses[0]
        if name in written or name in walk.model.given:
            return
        if (part := walk.model.quantities[name].owner) not in told and part != DRIVE_ID:
            told.add(part)
            yield part


def _on_other_routes(walk: Walk, site: Site) -> Iterator[Trial]:
    name = site.quantity.id
    for route in walk.methods.routes_to(name):
        if route.relation is site.relation or not route.expression.is_smooth():
            continue
        other = replace(site, relation=route.relation, expression=route.expression, uses=route.uses)
        earlier = all(walk.method.places[use] < walk.method.places[name] for use in route.uses)
        likelihood = _OTHER_ROUTE if earlier else _OTHER_ROUTE**3
        if route.relation.law is Law.TORQUE and site.quantity.kind is Kind.TORQUE:
            likelihood = 1  # every student knows T = P / ω
            for factor in (1000, 1 / 1000):
                value = route.expression.evaluate(site.values) * factor
                if not math.isclose(value, site.value * factor, rel_tol=walk.tolerance):
                    yield Trial("unit_scale", other.here, USUAL, {name: value})
        elif route.relation.law is Law.STAGE_TORQUE and earlier and _hands_torque_on(walk, name):
            likelihood = 2
        if earlier or site.quantity.key.startswith("torque"):
            for rule in mistake_rules.IN_A_FORMULA:
                for code, elements, value, weight in rule(other):
                    aside = route.relation.law not in (Law.TORQUE, Law.STAGE_TORQUE)
                    yield Trial(code, elements, weight * likelihood, {name: value}, aside)


def _hands_torque_on(walk: Walk, name: str) -> bool:
    """Return whether the student seems to calculate each torque from the previous one.

    The evidence is that the next torque carries this one's error.
    """
    onward = (route.relation for route in walk.methods.routes_to(name))
    following = {each.target for each in onward if each.law is Law.STAGE_TORQUE}
    carried = {each.name for each in walk.answers if walk.verdicts[each.id] == "carried"}
    return not following.isdisjoint(carried - {name})


def _habits(walk: Walk, trials: list[Trial], values: Mapping[str, Value]) -> Iterator[Trial]:
    """Yield trials in which the same unit mistake is made at several outputs."""
    layout = walk.method.plan.model.layout
    powers = {f"{name}.power" for name in layout.outputs} - walk.method.plan.model.given.keys()
    written = {answer.name for answer, _ in walk.followed}
    if len(powers) < 2 or not written.isdisjoint(powers):
        return
    alike: defaultdict[tuple[str, float], dict[str, Value]] = defaultdict(dict)
    for trial in trials:
        for name, value in trial.changes.items():
            if trial.code in _HABITS and name in powers:
                alike[trial.code, round(value / values[name], 6)][name] = value
    for (code, _), changes in alike.items():
        if len(changes) > 1:
            owners = tuple(name.rpartition(".")[0] for name in changes)
            yield Trial(code, owners, LESS_USUAL, changes)


def _throughout(walk: Walk, suspects: set[str]) -> Iterator[Trial]:
    """Yield trials that repeat one mistake at every stage that a single line depends on."""
    model = walk.method.plan.model
    for code, key, exponent in _MISUNDERSTANDINGS:
        names = {each: f"{each}.{key}" for each in model.layout.elements}
        stages = {
            each: name
            for each, name in names.items()
            if name in suspects and name in model.given and walk.right[name] != 1
        }
        if len(stages) > 1:
            changes = {name: walk.right[name] ** exponent for name in stages.values()}
            yield Trial(code, tuple(stages), LESS_USUAL, changes)


def _bearings(walk: Walk, suspects: set[str]) -> Iterator[Trial]:
    """Yield trials that omit two or more pairs of bearings, or count each bearing as a pair.

    One pair too few or too many is already covered as a skipped or doubled efficiency.
    """
    elements = walk.method.plan.model.layout.elements.values()
    pairs = [each.id for each in elements if each.family is Family.BEARINGS]
    pairs = [name for name in pairs if f"{name}.efficiency" in suspects]
    if len(pairs) < 2:
        return
    counts = [(pairs[-left_out:], 0) for left_out in range(2, len(pairs) + 1)] + [(pairs, 2)]
    for miscounted, times in counts:
        names = [f"{name}.efficiency" for name in miscounted]
        changes = {name: math.pow(walk.right[name], times) for name in names}
        yield Trial("bearings_miscounted", tuple(pairs), LESS_USUAL, changes)
