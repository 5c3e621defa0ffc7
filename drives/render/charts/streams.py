"""The power in each part of a drive: what the solution knows, and a size to draw for the rest."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from drives.calc.modelling.layout import Layout
from drives.calc.schema.scheme import MOTOR_ID
from drives.render.charts.readings import known


class Stream(NamedTuple):
    entering: float | None  # kW, where known
    leaving: float | None
    loss_share: float | None  # of what enters
    drawn_entering: float  # as a share of the motor's power; these always balance
    drawn_leaving: float


def streams_of(layout: Layout, values: Mapping[str, float]) -> dict[str, Stream] | None:
    """By element, and for the motor. None while no power is known."""
    names = [MOTOR_ID, *layout.elements]
    leaving = {name: known(values, f"{name}.power") for name in names}
    entering = {name: known(values, f"{name}.power_in") for name in names}
    entering[MOTOR_ID] = leaving[MOTOR_ID]
    for name in layout.outputs:
        if entering[name] is None:
            entering[name] = leaving[name]
    if not any((*leaving.values(), *entering.values())):
        return None

    kept: dict[str, float | None] = {}  # the share that an element passes on
    least: dict[str, float] = {}  # that must enter it
    for name in reversed(names):
        before, after = entering[name], leaving[name]
        share = after / before if before and after is not None else None
        kept[name] = known(values, f"{name}.efficiency") if share is None else share
        needed = after or sum(least[child] for child in layout.children[name])
        least[name] = before if before is not None else needed / min(1, kept[name] or 1)

    total = least[MOTOR_ID] or 1
    drawn, streams = {MOTOR_ID: 1.0}, {}
    for name in names:
        share = kept[name]
        onward = drawn[name] * min(1, 1 if share is None else share)
        loss_share = None if share is None else 1 - share
        streams[name] = Stream(entering[name], leaving[name], loss_share, drawn[name], onward)
        children = layout.children[name]
        demands = [least[child] / total for child in children]
        open_ended = [entering[child] is None for child in children]
        if any(open_ended):  # what the known branches leave is shared among the others
            spare = max(0, onward - sum(demands)) / sum(open_ended)
            demands = [each + spare * flag for each, flag in zip(demands, open_ended, strict=True)]
        scale = onward / sum(demands) if any(demands) else 0
        drawn.update((child, each * scale) for child, each in zip(children, demands, strict=True))
    return streams
