"""Elements in one housing: their total ratio and efficiency, and the rules that split the ratio."""

from __future__ import annotations

from itertools import pairwise

from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Expression, Number, Root, product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.layout import Layout
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Way
from drives.calc.physics.approach import Approach, aims_at_ratio, fixes_ratio
from drives.calc.quantities.symbols import RATIO, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element, Group, InvalidSchemeError, Problem

SPLIT_FACTORS = {"developed": 1.3, "bevel": 0.25}
SPLIT_REASONS = {
    "equal": msg("The open stages share the ratio equally."),
    "developed": msg("In a developed layout the fast stage takes the larger part."),
    "bevel": msg("The bevel stage takes a fixed share of the ratio."),
}
_RESULT_KEYS = ("speed", "angular_speed", "torque", "torque_in")


def contribute(model: Model, approach: Approach) -> None:
    for group in model.layout.groups:
        members = model.layout.members(group)
        if is_series(members):
            _totals(model, group, members)
            if group.has("split") and not aims_at_ratio(group):
                _split(model, group, members)


def is_series(members: list[Element]) -> bool:
    return all(b.after == a.id for a, b in pairwise(members))


def is_tapped(layout: Layout, members: list[Element]) -> bool:
    """Whether power leaves the series before its last element."""
    return any(len(layout.children[member.id]) > 1 for member in members[:-1])


def _totals(model: Model, group: Group, members: list[Element]) -> None:
    name, first, last = part_name(group), members[0].id, members[-1].id
    ratio = model.declare(group, "ratio", symbol(RATIO, group.id), sections.RATIOS)
    efficiency = model.declare(group, "efficiency", symbol("η", group.id), sections.POWER_FORWARD)
    model.suggest(ratio)
    ratios = [model.ref(each.id, "ratio") for each in members if each.traits.transmits]
    reason = msg("{group}: the total ratio is the product of the stages' ratios.", group=name)
    model.state(ratio, product(ratios), reason, Rank.GROUP)
    reason = msg("{group}: the total efficiency is the product of its parts'.", group=name)
    shares = [model.ref(each.id, "efficiency") for each in members]
    model.state(efficiency, product(shares), reason, Rank.GROUP)

    def across(key: str, factor: Expression, law: Law, way: Way) -> None:
        expression = model.ref(first, f"{key}_in") * factor
        model.relate(model.ref(last, key), expression, law, way, way, owner=group.id)

    reason = msg("{group}, taken as a whole.", group=name)
    across("speed", 1 / ratio, Law.FORMULA, Way(Rank.SPEED_OVER_STAGES, reason))
    if not is_tapped(model.layout, members):
        across("power", efficiency, Law.GROUP_POWER, Way(Rank.POWER_OVER_STAGES, reason))
        across("torque", ratio * efficiency, Law.FORMULA, Way(Rank.GROUP_TORQUE, reason))


def _split(model: Model, group: Group, members: list[Element]) -> None:
    rule = group.settings["split"]
    stages = [each for each in members if each.traits.transmits]
    open_stages = [each for each in stages if not fixes_ratio(each)]
    if len(open_stages) < 2:
        return
    if len(open_stages) > 2 and rule != "equal":
        text = msg("This rule settles two open stages. Give the other stages' ratios.")
        raise InvalidSchemeError(Problem(text, group.id, "split"))
    fixed = [model.ref(each.id, "ratio") for each in stages if fixes_ratio(each)]
    shared = product([model.ref(group.id, "ratio")], fixed)
    settled = open_stages[:-1]
    share: Expression = Root(shared, len(open_stages))
    if rule == "developed":
        share = Root(_factor(model, group, rule) * shared)
    elif rule == "bevel":
        share = _factor(model, group, rule) * shared
        settled = [
            next((each for each in open_stages if each.family is Family.BEVEL), open_stages[0])
        ]
    # Where a speed inside the group may settle the stages, the rule waits for it.
    informed = is_tapped(model.layout, members) or any(m.has(*_RESULT_KEYS) for m in members[:-1])
    way = Way(Rank.SIZING if informed else Rank.SPLIT, SPLIT_REASONS[rule])
    for stage in settled:
        model.relate(model.ref(stage.id, "ratio"), share, Law.FORMULA, way, assumption=True)


def _factor(model: Model, group: Group, rule: str) -> Expression:
    usual, reason = SPLIT_FACTORS[rule], msg("The usual factor of this rule.")
    factor = model.default(group, "split_factor", symbol("k", group.id), usual, reason)
    return factor if group.has("split_factor") else Number(usual)
