"""The symbol of a type of element by itself, cut out of the diagram of a drive that has only it."""

from __future__ import annotations

import re
from functools import cache

from drives.calc.modelling.layout import lay_out
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.schema.scheme_reader import read_scheme
from drives.render.diagram.drive import Drive
from drives.render.diagram.figure import figure_of
from drives.render.diagram.geometry import grown, union
from drives.render.diagram.search import best_sheet

_LETTERING = re.compile(r"<text.*?</text>")
_NAME = "X"
_RATIO = 1.6  # wheels of nearly one size make the shortest picture
_SHAFT_STUB = 9
_LEAST_HEIGHT = 52  # so that a small symbol is not magnified past the others


@cache
def type_symbol(element_type: str, *, housed: bool = False) -> str:
    """An ``<svg>`` of the element with the ends of its shafts, lying on its longer side."""
    ratio = _RATIO if ELEMENT_TYPES[element_type].transmits else None
    document = {
        "elements": [
            {"id": "M", "type": "coupling"},  # so that it does not sit on the motor's own shaft
            {"id": _NAME, "type": element_type, "ratio": ratio},
        ],
        "groups": [{"id": "G", "elements": [_NAME]}] if housed else [],
    }
    drive = Drive(lay_out(read_scheme(document)), None)
    owners = (_NAME, "G")
    boxes = [part.box for part in best_sheet(drive).parts if part.owner in owners]
    left, top, right, bottom = grown(union(boxes), _SHAFT_STUB)
    layers = (each for each in figure_of(drive).layers if each.owner not in (MOTOR_ID, "M"))
    markup = _LETTERING.sub("", "".join(each.markup for each in layers))
    width, height = right - left, bottom - top
    if height > max(width, _LEAST_HEIGHT):
        markup = f'<g transform="matrix(0 1 1 0 0 0)">{markup}</g>'
        left, top, width, height = top, left, height, width
    frame = max(height, _LEAST_HEIGHT)
    # The inner picture cuts off the shafts, and the outer one sets the scale.
    return (
        f'<svg class="type-symbol" viewBox="0 {(height - frame) // 2} {width} {frame}"'
        f' aria-hidden="true"><svg width="{width}" height="{height}"'
        f' viewBox="{left} {top} {width} {height}">{markup}</svg></svg>'
    )
