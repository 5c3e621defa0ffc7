"""A gearbox of one's own design: its standard ratio, its stages, and each stage's ratio."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from drives.calc.modelling.expressions import Expression, Number, Ref, Root, Values, product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model, part_name
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.relations import Message, Way
from drives.calc.modelling.sections import STAGES, TEETH
from drives.calc.physics.approach import Approach, fixes_ratio
from drives.calc.physics.groups import SPLIT_FACTORS, SPLIT_REASONS
from drives.calc.quantities.symbols import DEVIATION, RATIO, STANDARD, TARGET, Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema import sizing_keys
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import Element, Group, InvalidSchemeError, Problem
from drives.calc.sizing import teeth
from drives.calc.sizing.notation import own
from drives.calc.sizing.standard_series import StageCount, StandardRatio

_RATIO_KEYS = sizing_keys.names(sizing_keys.RATIO_DESIGN_KEYS)
_STAGE_KEYS = sizing_keys.names(sizing_keys.STAGE_KEYS)
_COUNT = Word("N", "N", "n")
_OF_STAGES = Word("stages", "step", "ступ")
_REST = msg("What the other stages leave of the total ratio.")


def contribute(model: Model, approach: Approach, group: Group) -> None:
    stages = [each for each in model.layout.members(group) if each.traits.transmits]
    actual = model.ref(group.id, "ratio")
    if not group.has(*_RATIO_KEYS):
        if group.has(*_STAGE_KEYS):
            _count(model, group, actual, len(stages))
        return
    target = _target(model, approach, group)
    aim = _standard(model, group, target) if group.has("ratio_series", "standard_ratio") else target
    _count(model, group, aim, len(stages))
    _share(model, group, aim, stages)
    model.move_to(TEETH if any(map(teeth.has_sizes, stages)) else STAGES, actual)
    model.show(target, actual)
    model.answer(actual)
    if group.has("target_ratio") or not group.has("standard_ratio"):
        teeth.deviation(model, group, actual, target, symbol(DEVIATION, group.id))


def _target(model: Model, approach: Approach, group: Group) -> Ref:
    """Return the target ratio: the given one, or the one that the first output driven requires."""
    sign, layout = symbol(RATIO, group.id, ",", TARGET), model.layout
    last = layout.members(group)[-1]
    served = [n for n in layout.outputs if n in approach.deviating and last in layout.path(n)]
    if not served:
        target = model.declare(group, "target_ratio", sign, STAGES)
        if not group.has("standard_ratio"):
            model.suggest(target)
        return target
    required = model.ref(served[0], "required_ratio")
    model.move_to(STAGES, required)
    others = [
        model.ref(each.id, "ratio")
        for each in layout.path(served[0])
        if each.traits.transmits and each.id not in group.elements
    ]
    if not others and not group.has("target_ratio"):
        return model.same(group, "target_ratio", required, sign)
    target = model.declare(group, "target_ratio", sign, STAGES)
    model.rule(target, product([required], others), Law.FORMULA, _REST)
    return target


def _standard(model: Model, group: Group, target: Ref) -> Ref:
    standard = model.declare(
        group, "standard_ratio", symbol(RATIO, group.id, ",", STANDARD), STAGES
    )
    series = group.settings.get("ratio_series", "R20")
    nearest = StandardRatio(target, series, model.catalog.preferred_series(int(series[1:])))
    model.rule(standard, nearest, Law.TABLE, msg("From the table."))
    model.answer(standard)
    return standard


def _count(model: Model, group: Group, ratio: Ref, built: int) -> None:
    """Add the number of stages that the ratio needs.

    The table is for cylindrical stages, so other gearboxes get this only on request.
    """
    stages = (each for each in model.layout.members(group) if each.traits.transmits)
    if not group.has(*_STAGE_KEYS) and any(not each.traits.is_involute_pair for each in stages):
        return
    count = model.declare(group, "stages", own(model, group, _COUNT, _OF_STAGES), STAGES)
    column = group.settings.get("stage_limits", "normal")
    table = StageCount(ratio, column, model.catalog.stage_limits)
    model.rule(count, table, Law.TABLE, msg("From the table."))
    model.show(count)
    model.advisers.append(partial(_too_few_stages, group, built))


def _too_few_stages(group: Group, built: int, values: Values) -> Iterator[Message]:
    name = f"{group.id}.stages"
    if values.get(name, 0) > built:
        text = msg(
            "{group} has too few stages for its ratio: {built} in place of {needed}.",
            group=part_name(group),
            built=built,
            needed=round(values[name]),
        )
        yield Message(text, "warning", (name,))


def _share(model: Model, group: Group, aim: Ref, stages: list[Element]) -> None:
    """Split the total ratio among the stages whose ratio is not fixed.

    Each takes a share of what the earlier stages leave, so the last compensates for their rounding.
    """
    rule = group.settings.get("split", "equal")
    waiting = [each for each in stages if not fixes_ratio(each) and not teeth.is_settled(each)]
    if len(waiting) > 2 and rule != "equal":
        text = msg("This rule settles two open stages. Give the other stages' ratios.")
        raise InvalidSchemeError(Problem(text, group.id, "split"))
    if rule == "bevel":
        waiting.sort(key=lambda stage: stage.family is not Family.BEVEL)
    settled = [model.ref(each.id, "ratio") for each in stages if each not in waiting]
    for place, stage in enumerate(waiting):
        left, count = product([aim], settled), len(waiting) - place
        share: Expression = left if count == 1 else _by_rule(model, group, rule, left, count)
        ratio = model.ref(stage.id, "ratio")
        way = Way(Rank.DEFINITION, _REST if count == 1 else SPLIT_REASONS[rule])
        model.move_to(STAGES, ratio)
        aimed = teeth.declare_target(model, stage) if teeth.has_sizes(stage) else ratio
        model.relate(aimed, share, Law.FORMULA, way)
        settled.append(ratio)


def _by_rule(model: Model, group: Group, rule: str, left: Expression, count: int) -> Expression:
    if rule == "equal":
        return Root(left, count)
    own_factor = model.declare(group, "split_factor", symbol("k", group.id), STAGES)
    usual = Number(SPLIT_FACTORS[rule])
    model.rule(own_factor, usual, Law.DEFAULT, msg("The usual factor of this rule."))
    factor = own_factor if group.has("split_factor") else usual
    return Root(factor * left) if rule == "developed" else factor * left
