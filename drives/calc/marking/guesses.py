"""Mistakes that can give almost any number, and are tried only when the usual ones fail."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache

from drives.calc.marking.answers import Answer
from drives.calc.marking.precision import one_digit_away, significant_digits
from drives.calc.marking.sentences import in_place_of, sentence
from drives.calc.marking.sites import LESS_USUAL, RARE, USUAL, Site, Trial
from drives.calc.marking.verdicts import Walk
from drives.calc.modelling.expressions import Number, Product, Value
from drives.calc.modelling.laws import EQUALITIES
from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Mention
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import MOTOR_ID

# The assumed share of all mistakes that each of these codes accounts for. It is divided among the
# code's trials, so the more numbers a guess could explain, the less a fit is believed.
GUESSED_SHARES = {"miscopied": 0.12, "wrong_quantity": 0.1, "formula_inverted": 0.03}
_MOST_STATED = 60
_OF_ANOTHER_KIND = 0.03
_WELL_KNOWN = ("rated_power", "required_power")
# Kilogram-force for newtons, P/n with no constant, inches for feet, and both kinds of horsepower
# for kilowatts.
_OTHER_UNITS = {Kind.TORQUE: (9.81, 9549, 12), Kind.FORCE: (9.81,), Kind.POWER: (0.7355, 0.7457)}


def guesses_at(walk: Walk, site: Site, answer: Answer | None) -> Iterator[Trial]:
    """``answer`` is what the student wrote at this site, if anything."""
    if site.relation is None:
        yield from _given_miscopied(site)
    if answer and answer.kind and not answer.kind.whole and not site.is_picked:
        yield from _line_miscopied(site, answer)
        for factor in _OTHER_UNITS.get(answer.kind, ()):
            for value in (site.value * factor, site.value / factor):
                yield Trial("unit_scale", site.here, RARE / 2, {site.quantity.id: value})
        if answer.kind is Kind.TORQUE and site.is_computed:
            yield from _constant_miscopied(site)
    if site.is_computed:
        yield from _wrong_quantity(walk, site)
        yield from _teeth_for_ratio(site)
        yield from _formula_inverted(site)
        yield from _own_total_misused(walk, site)


def _own_total_misused(walk: Walk, site: Site) -> Iterator[Trial]:
    """Misuse a total efficiency as the student wrote it, without the machine's own."""
    for total, value in walk.followed:
        if total.scale != 1 and total.kind is Kind.EFFICIENCY and total.name in site.uses:
            for code, times in (("efficiency_inverted", 2), ("efficiency_skipped", 1)):
                result = site.using(total.name, value / total.written**times)
                yield Trial(code, site.here, USUAL, {site.quantity.id: result})


def _line_miscopied(site: Site, answer: Answer) -> Iterator[Trial]:
    if answer.digits < 3 and site.relation:  # one digit in two explains nothing
        meant = {answer.written * 10: 1.0, answer.written / 10: 1.0}
    else:
        meant = one_digit_away(answer.written, answer.digits, undoing=True)
    name, place = site.quantity.id, site.place(site.quantity.owner)
    right, written = float(site.value), answer.written
    for value, weight in meant.items():
        if value:
            # The original's rounding error does not grow with a changed first digit.
            grown = written / value
            error = (right - value / answer.scale) * (1 if 1 < grown < 9.99 else grown)
            yield Trial("miscopied", place, weight, {name: answer.value + error})


def _constant_miscopied(site: Site) -> Iterator[Trial]:
    """The 9550 of T = 9550 P / n with the wrong digit doubled, or two digits swapped."""
    for copied in (9950, 5950):
        said = sentence("in_place_of", used=str(copied), needed="9550")
        changes = {site.quantity.id: site.value * copied / 9550}
        yield Trial("miscopied", site.here, 10 * USUAL, changes, detail=said)


def _given_miscopied(site: Site) -> Iterator[Trial]:
    """An efficiency is left out: its neighbours are so close together that they fit anything."""
    quantity = site.quantity
    if quantity.kind is Kind.EFFICIENCY or site.written:
        return
    yield from _misreadings(quantity.id, quantity.kind, float(site.value), site.here)


@lru_cache(maxsize=64)
def _misreadings(name: str, kind: Kind, right: float, place: tuple[str, ...]) -> list[Trial]:
    given, stated, found = Mention(name), Amount(right, kind, exact=True), []
    digits = significant_digits(right)
    for value, weight in one_digit_away(right).items():
        copied = Amount(value, kind, exact=True)
        said = sentence("given_miscopied", quantity=given, value=stated, copied=copied)
        # A student who misreads 320 mm takes it for 350 sooner than for 327 or 3200.
        is_alike = significant_digits(value) == digits and 0.1 < value / right < 10
        weight *= 2 if is_alike else 0.3
        found.append(Trial("miscopied", place, weight, {name: value}, detail=said))
    return found


def _wrong_quantity(walk: Walk, site: Site) -> Iterator[Trial]:
    name, at_hand = site.quantity.id, _at_hand(walk, site)
    written = {answer.name: answer.written for answer, _ in walk.followed if answer.id}
    # Under a convention, the lines are compared on another scale than they were written on.
    scale = next((a.scale for a in walk.troubled if a.kind is Kind.POWER), 1)
    for needed in (site.model.quantities[each] for each in site.uses):
        tried = {float(site.values[needed.id])}
        for used in sorted(at_hand, key=lambda each: -_likeness(site, each, needed)):
            value = float(written.get(used.id) or site.values[used.id])
            alike = used.kind is needed.kind
            value /= scale if alike and used.kind is Kind.POWER else 1
            if value in tried or value == 1 or not (alike or _may_mix_kinds(site, used, needed)):
                continue
            tried.add(value)
            said = in_place_of(used.id, needed.id)
            result, weight = site.using(needed.id, value), _likeness(site, used, needed)
            # Someone who mixes up two symbols does not mind watts and kilowatts either.
            for prefix in (1,) if alike else (1, 1000, 0.001):
                changes = {name: result * prefix}
                yield Trial("wrong_quantity", site.here, weight, changes, detail=said)


def _teeth_for_ratio(site: Site) -> Iterator[Trial]:
    """A worm is taken to have one start."""
    owner, name = site.quantity.owner, site.quantity.id
    element, teeth = site.model.layout.elements.get(owner), f"{owner}.driven_teeth"
    if (
        element
        and element.family is Family.WORM
        and name == f"{owner}.ratio"
        and teeth in site.uses
    ):
        changes, said = {name: site.values[teeth]}, in_place_of(teeth, name)
        yield Trial("wrong_quantity", site.here, 12, changes, detail=said)


def _likeness(site: Site, used: Quantity, needed: Quantity) -> float:
    """How easily one quantity is taken for another."""
    if used.kind is not needed.kind:
        return _OF_ANOTHER_KIND
    if used.kind is Kind.POWER and needed.owner == MOTOR_ID:
        return 12 if used.owner in site.model.layout.outputs else 1
    return 3 if used.kind is Kind.EFFICIENCY else 1


def _may_mix_kinds(site: Site, used: Quantity, needed: Quantity) -> bool:
    """The two units of speed are mixed up so often that this has a code of its own."""
    of_speeds = {used.kind, needed.kind} == {Kind.SPEED, Kind.ANGULAR_SPEED}
    return site.written and len(site.uses) > 1 and not of_speeds


def _at_hand(walk: Walk, site: Site) -> list[Quantity]:
    """The quantities that the student had before this line: givens, earlier lines and totals."""
    model, places = site.model, walk.method.places
    names = [*model.given, *(answer.name for answer, _ in walk.followed)]
    names += [f"motor.{key}" for key in _WELL_KNOWN] + ["drive.ratio", "drive.efficiency"]
    names += [f"{output}.power" for output in model.layout.outputs]
    own = places[site.quantity.id]
    earlier = [name for name in dict.fromkeys(names) if places.get(name, own) < own]
    found = [model.quantities[name] for name in earlier if name in model.quantities]
    return [each for each in found if each.kind is not Kind.CHOICE][:_MOST_STATED]


def _formula_inverted(site: Site) -> Iterator[Trial]:
    formula, name = site.expression, site.quantity.id
    if not isinstance(formula, Product) or (site.relation and site.relation.law in EQUALITIES):
        return
    if len(site.operands(Kind.EFFICIENCY)) == len(site.uses):
        return
    weight = USUAL if site.written else LESS_USUAL / 2
    for value in _upside_down(formula, site.value):
        yield Trial("formula_inverted", site.here, weight, {name: value})
    for operand in site.uses if len(site.uses) > 1 else ():
        if site.model.quantities[operand].kind not in (Kind.RATIO, Kind.EFFICIENCY):
            value = site.using(operand, 1 / site.values[operand])
            for scale in (1, 1000, 0.001) if site.changes_unit else (1,):
                yield Trial("formula_inverted", site.here, weight / 4, {name: value * scale})


def _upside_down(formula: Product, value: Value) -> Iterator[Value]:
    """Yield the formula inverted as a whole, with its constants left in place, and those alone."""
    numbers = [
        (each, exponent)
        for side, exponent in ((formula.over, 1), (formula.under, -1))
        for each in side
        if isinstance(each, Number)
    ]
    every = math.prod(each.value**exponent for each, exponent in numbers)
    plain = math.prod(each.value**exponent for each, exponent in numbers if not each.glyph)
    kept = {1.0}
    if numbers:
        # A constant such as 60000 holds a change of units, which a student makes beforehand.
        kept |= {constant * scale for constant in (every, plain) for scale in (1, 0.001, 1000)}
        yield value / every**2
    yield from (constant**2 / value for constant in sorted(kept))
