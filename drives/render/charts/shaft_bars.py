"""Speed and torque by shaft, as bars to either side of the shafts' numerals."""

from __future__ import annotations

from collections.abc import Mapping

from drives.calc.modelling.layout import Layout
from drives.calc.modelling.shafts import shaft_quantities
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import symbol
from drives.calc.quantities.text import msg
from drives.render.charts.readings import known, printed, quoted
from drives.render.diagram import svg
from drives.render.diagram.description import title_of
from drives.render.diagram.lettering import as_text, italic, text_width
from drives.render.diagram.svg import Embedding
from drives.render.voice import Voice

_LONGEST_BAR = 120
_ROW = 27
_SIZE = 14
_SIDES = (
    (-1, "speed", Kind.SPEED, msg("Speed"), "n"),
    (1, "torque", Kind.TORQUE, msg("Torque"), "T"),
)


def shaft_chart(
    layout: Layout, voice: Voice, values: Mapping[str, float], embedding: Embedding | None = None
) -> str | None:
    """The values are those of the shaft table. None while no speed and no torque is known."""
    shafts, table = layout.shafts, shaft_quantities(layout)
    torques = (row.torque if layout.by_shaft else row.torque_before_bearings for row in table)
    found = {
        "speed": [known(values, row.speed) for row in table],
        "torque": [known(values, name) for name in torques],
    }
    if not any(value for column in found.values() for value in column):
        return None
    labels = [voice.shaft(shaft) for shaft in shafts]
    inner = max(20, max(map(text_width, labels)) // 2 + 8)
    rows = [svg.text(label, 0, index * _ROW + 19) for index, label in enumerate(labels)]
    frame, reach = "", {}
    for side, key, kind, title, letter in _SIDES:
        anchor = "start" if side > 0 else "end"
        name, unit = voice.say(title), voice.unit(kind)
        frame += svg.text(as_text(name), side * inner, -27, anchor, _SIZE)
        sign = f"{italic(voice.symbol(symbol(letter))).markup}, {as_text(unit)}"
        frame += svg.text(sign, side * inner, -10, anchor, _SIZE)
        frame += f'<path d="M{side * inner} 0V{len(shafts) * _ROW}" stroke-width=".8"/>'
        reach[side] = inner + max(text_width(name, _SIZE), text_width(f"T, {unit}", _SIZE))
        largest = max(value or 0 for value in found[key]) or 1
        for index, value in enumerate(found[key]):
            length = max(1, round(_LONGEST_BAR * value / largest, 1)) if value else 0
            number = printed(voice, value, kind)
            if length:
                start, opacity = side * inner, 0.3 if side < 0 else 0.7
                bar = f"M{start} {index * _ROW + 5}h{side * length:g}v17H{start}Z"
                rows[index] += (
                    f'<path class="dg-{key}" d="{bar}" stroke="none" fill-opacity="{opacity}"/>'
                )
            at = inner + length + 6
            rows[index] += svg.text(as_text(number), side * at, index * _ROW + 18, anchor, _SIZE)
            reach[side] = max(reach[side], round(at) + text_width(number, _SIZE))

    items = (
        svg.item(
            shaft.number,
            title_of(shaft.number, layout, voice),
            svg.target((-reach[-1] - 4, index * _ROW, reach[1] + 4, (index + 1) * _ROW)) + row,
            embedding,
        )
        for index, (shaft, row) in enumerate(zip(shafts, rows, strict=True))
    )
    sentences = (
        voice.say(
            msg(
                "Shaft {shaft}: speed {speed}, torque {torque}.",
                shaft=shaft.label,
                speed=quoted(voice, speed, Kind.SPEED),
                torque=quoted(voice, torque, Kind.TORQUE),
            )
        )
        for shaft, speed, torque in zip(shafts, found["speed"], found["torque"], strict=True)
    )
    bounds = (-reach[-1] - 8, -46, reach[1] + 8, len(shafts) * _ROW + 6)
    heading = voice.say(msg("Speed and torque by shaft"))
    return svg.picture("shafts", bounds, heading, sentences, frame + "".join(items), embedding)
