"""The rules of each choice in words: for the task's statement, and as hints."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.choosing.open_task import OpenTask
from drives.calc.choosing.rules import takes_remainder
from drives.calc.modelling.layout import Layout
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import motor_ids
from drives.calc.schema.element_types import Family

_EFFICIENCY = msg("Take each efficiency anywhere within its range in the table.")
_MOTOR = msg(
    "Choose a motor from the catalog: the smallest of its speed that has the required power. "
    "The stages must be able to give the total ratio that its speed calls for."
)
_SHAFTS = msg("With your own choices, find the speed, power and torque of every shaft.")


def directions(task: OpenTask) -> Iterator[Text]:
    """What to do, step by step."""
    if task.efficiencies:
        yield _EFFICIENCY
    yield msg("Find the total efficiency and the required power.")
    if task.motors:
        yield _MOTOR
    if task.stages:
        yield _split(task)
    where = where_loads_are_taken(task.design.survey.layout)
    yield msg("{first} {second}", first=_SHAFTS, second=where) if where else _SHAFTS


def where_loads_are_taken(layout: Layout) -> Text | None:
    """Which point of a shaft its power and torque belong to, if its points differ."""
    losses = {each.family for each in layout.elements.values() if each.traits.is_shaft_loss}
    if Family.LOSS in losses:
        return msg("Power and torque are taken after the shaft's bearings and other losses.")
    return msg("Power and torque are taken after the shaft's bearings.") if losses else None


def rule_for(task: OpenTask, name: str) -> Text:
    if name == motor_ids.DESIGNATION:
        return _MOTOR
    return _EFFICIENCY if name.endswith(".efficiency") else _split(task)


def _split(task: OpenTask) -> Text:
    demands = task.design.demands
    sentences = msg(
        "Split the total ratio among the stages, within the table's limits. The machine's speed "
        "may deviate by at most {allowed}.",
        allowed=Amount(round(100 * min(each.tolerance for each in demands), 6), Kind.PERCENT, True),
    )
    if not task.standard_ratios:
        return sentences
    if not all(takes_remainder(task, each) for each in demands):
        return msg("{first} Take standard ratios for the enclosed stages.", first=sentences)
    if len(task.standard_ratios) > 1:
        return msg("{first} Take standard ratios for all stages but one.", first=sentences)
    return sentences
