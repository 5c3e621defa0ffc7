"""What to say about a laid-out gear pair: undercut, common factors, fit, and other pairs."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.modelling.expressions import SLACK, Values
from drives.calc.modelling.model import part_name
from drives.calc.modelling.relations import Message
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.schema.scheme import Element
from drives.calc.sizing.lookup import exactly, is_at
from drives.calc.sizing.tooth_rounding import UNDERCUT_BELOW, ToothPair, nearest_pairs

_STEEPEST_HELIX = 45
_RIGHT_ANGLE = 90
_LARGEST_SHIFT = 1.5  # in modules: what the two gears' profile shifts can make up together
_MADE_UP = 0.02  # in modules: what may be left of the gap when the shifts are rounded


def chosen_pair(name: str, values: Values) -> ToothPair | None:
    """The element's teeth, where both are known and whole."""
    teeth = [values.get(f"{name}.{side}_teeth", 0.5) for side in ("driver", "driven")]
    if not all(is_at(round(each), each) for each in teeth):
        return None
    driver, driven = map(round, teeth)
    return ToothPair(driver, driven, values.get(f"{name}.target_ratio", driven / driver))


def alternatives(pair: Element, values: Values) -> list[ToothPair]:
    chosen = chosen_pair(pair.id, values)
    if chosen is None or f"{pair.id}.target_ratio" not in values:
        return []
    tooth_sum = None if pair.settings.get("internal") else values.get(f"{pair.id}.tooth_sum")
    return nearest_pairs(chosen, tooth_sum)


def lists_alternatives(message: Message) -> bool:
    return message.level == "note" and message.quantities[0].endswith(".target_ratio")


def advise(pair: Element, values: Values) -> Iterator[Message]:
    yield from _helix(pair, values)
    chosen, name = chosen_pair(pair.id, values), part_name(pair)
    if chosen is None:
        return
    teeth = (f"{pair.id}.driver_teeth", f"{pair.id}.driven_teeth")
    if _is_undercut(pair, chosen, values):
        text = msg(
            "{element}: a gear with fewer than {limit} teeth is undercut, unless its profile is "
            "shifted.",
            element=name,
            limit=UNDERCUT_BELOW,
        )
        yield Message(text, "warning", teeth)
    if chosen.common_factor > 1:
        text = msg(
            "{element}: {driver} and {driven} have the common factor {factor}, so each tooth meets "
            "only some of the others.",
            element=name,
            driver=chosen.driver,
            driven=chosen.driven,
            factor=chosen.common_factor,
        )
        yield Message(text, "note", teeth)
    yield from _fit(pair, values)
    if others := alternatives(pair, values):
        text = msg(
            "{element}: the nearest other tooth numbers are {pairs}.",
            element=name,
            pairs=tuple(map(_described, others)),
        )
        yield Message(text, "note", (f"{pair.id}.target_ratio",))


def _is_undercut(pair: Element, chosen: ToothPair, values: Values) -> bool:
    """Each seventeenth of a module of profile shift allows one tooth fewer."""
    return any(
        teeth < UNDERCUT_BELOW * (1 - values.get(f"{pair.id}.{side}_shift", 0)) - SLACK
        for side, teeth in (("driver", chosen.driver), ("driven", chosen.driven))
    )


def _described(pair: ToothPair) -> Text:
    deviation = exactly(round(pair.deviation, 2) + 0.0, Kind.PERCENT)
    return msg(
        "{driver}/{driven} ({remarks})",
        driver=pair.driver,
        driven=pair.driven,
        remarks=(deviation, *pair.marks),
    )


def _helix(pair: Element, values: Values) -> Iterator[Message]:
    name = f"{pair.id}.helix_angle"
    angle = abs(values.get(name, 0))
    if angle > _STEEPEST_HELIX:
        text = msg(
            "{quantity}: helical gears are built with a helix angle of up to {limit}.",
            quantity=Mention(name),
            limit=exactly(_STEEPEST_HELIX, Kind.ANGLE),
        )
        yield Message(text, "error" if angle >= _RIGHT_ANGLE else "warning", (name,))


def _fit(pair: Element, values: Values) -> Iterator[Message]:
    names = tuple(
        f"{pair.id}.{key}" for key in ("centre_distance", "actual_centre_distance", "module")
    )
    if not all(name in values for name in names):
        return
    stated, actual, module = (values[name] for name in names)
    if abs(values.get(f"{pair.id}.working_centre_distance", 0) - stated) < _MADE_UP * module:
        return
    if abs(stated - actual) <= _LARGEST_SHIFT * module:
        if not is_at(stated, actual):
            text = msg(
                "{element}: profile shift must make up the {gap} between the two centre distances.",
                element=part_name(pair),
                gap=Amount(abs(stated - actual), Kind.LENGTH),
            )
            yield Message(text, "note", names)
        return
    text = msg(
        "{element}: these teeth miss {quantity} by {gap}, and profile shift can make up about "
        "{limit}. Take other tooth numbers.",
        element=part_name(pair),
        quantity=Mention(names[0]),
        gap=Amount(abs(stated - actual), Kind.LENGTH),
        limit=exactly(_LARGEST_SHIFT * module, Kind.LENGTH),
    )
    yield Message(text, "warning" if f"{pair.id}.target_ratio" in values else "error", names)
