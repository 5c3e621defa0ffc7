"""A stepped load among the givens: one line for its loads, and one for their times."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.modelling.model import keys_of, part_name
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import POWER, symbol
from drives.calc.quantities.text import Text, msg
from drives.render.typeset import Upright
from drives.render.worksheet.lines import Line, Scribe

_COLUMNS: dict[str, tuple[str, Text]] = {
    "torque_share": ("k", msg("{part}: each load step's share of the full torque")),
    "torque": ("T", msg("{part}: the torque in each load step")),
    "power": (POWER.iso, msg("{part}: the power in each load step")),
    "time": ("t", msg("{part}: how long each load step lasts")),
}


def load_cycles(scribe: Scribe) -> Iterator[Line]:
    voice = scribe.voice
    for output in scribe.solution.scheme.elements:
        steps = output.settings.get("load_steps", ())
        for key in keys_of(output)["load_steps"].fields if steps else ():
            if not all(key.name in step for step in steps):
                continue
            (letter, caption), kind = _COLUMNS[key.name], key.kind or Kind.NUMBER
            figures = "; ".join(voice.number(step[key.name], kind, exact=True) for step in steps)
            yield Line(
                "",
                output.id,
                voice.sign(symbol(letter, "i")),
                result=Upright(figures),
                unit=voice.unit(kind),
                reason=voice.say(caption.filled(part=part_name(output))),
            )
