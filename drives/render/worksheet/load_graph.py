"""The graph of a stepped load over its cycle, with the steady load that is equivalent to it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import accumulate

from drives.calc.modelling.model import part_name
from drives.calc.modelling.sections import REQUIRED_POWER, Section
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import EQUIVALENT, POWER, Word, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.load_steps import SHARE, load_key
from drives.calc.schema.scheme import Element
from drives.render.charts.readings import known, printed
from drives.render.diagram import svg
from drives.render.diagram.lettering import as_text, italic, lowered, text_width
from drives.render.exhibits import Drawing
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe

_WIDTH, _HEIGHT = 260, 120
_SIZE = 14
# By the key that the steps state: the letter, the kind, and the id of the equivalent value.
_LOADS: dict[str, tuple[str | Word, Kind, str]] = {
    SHARE: ("T", Kind.SHARE, "load_factor"),
    "torque": ("T", Kind.TORQUE, "equivalent_torque"),
    "power": (POWER, Kind.POWER, "equivalent_power"),
}


def load_graphs(scribe: Scribe, section: Section) -> Iterator[Drawing]:
    """One for each output with a stepped load, after the lines that find the required power."""
    solution = scribe.solution
    if section is REQUIRED_POWER:
        for output in solution.scheme.elements:
            if output.settings.get("load_steps"):
                yield _graph(output, scribe.voice, solution.values)


def _graph(output: Element, voice: Voice, values: Mapping[str, float]) -> Drawing:
    steps = output.settings["load_steps"]
    key = load_key(steps[0])
    letter, kind, result = _LOADS[key]
    loads, times = [step[key] for step in steps], [step["time"] for step in steps]
    scale = _HEIGHT / (max(loads) or 1)
    # A short peak stays wide enough for its figure. The times are written under the steps.
    texts = [
        (voice.number(load, kind, exact=True), voice.number(time, Kind.NUMBER, exact=True))
        for load, time in zip(loads, times, strict=True)
    ]
    widths = [
        max(round(_WIDTH * time / sum(times)), *(text_width(each, _SIZE) + 8 for each in pair))
        for time, pair in zip(times, texts, strict=True)
    ]
    *starts, end = accumulate(widths, initial=0)
    equivalent = known(values, f"{output.id}.{result}")
    level = -round(equivalent * scale) if equivalent else None
    markup = ""
    for left, width, load, (above, below) in zip(starts, widths, loads, texts, strict=True):
        top, middle = -round(load * scale), left + width / 2
        markup += f'<path d="M{left} 0V{top}h{width}V0" stroke-width="1.2"/>'
        is_crossed = level is not None and top - 19 < level < top - 2
        baseline = (level if level and is_crossed else top) - 5
        markup += svg.text(as_text(above), middle, baseline, size=_SIZE)
        markup += svg.text(as_text(below), middle, 17, size=_SIZE)

    sign = voice.sign(symbol(letter, EQUIVALENT))
    markup += _axes(end + 18)
    markup += svg.text(italic("t").markup, end + 24, 17, size=_SIZE)
    unit = f", {as_text(voice.unit(kind))}" if kind.unit else f" / {_subscripted('T', 'max')}"
    markup += svg.text(italic(sign.letter).markup + unit, 8, -_HEIGHT - 28, "start", _SIZE)
    right = end + 34
    if level is not None:
        name = _subscripted("k" if key == SHARE else sign.letter, sign.subscript)
        figure = f" = {printed(voice, equivalent, kind)}"
        markup += f'<path d="M0 {level}H{end + 6}" stroke-dasharray="7 4" fill="none"/>'
        label = f'{name}<tspan dy="-3">{as_text(figure)}</tspan>'
        markup += svg.text(label, end + 10, min(level + 4, -10), "start", _SIZE)
        right = end + 14 + text_width(f"T{sign.subscript}{figure}", _SIZE)
    description = tuple(
        voice.say(msg("{load} for a time of {time}.", load=Amount(load, kind, True), time=time))
        for load, time in zip(loads, times, strict=True)
    )
    caption = voice.say(msg("{element}: the load cycle", element=part_name(output)))
    return Drawing("load", (-10, -_HEIGHT - 44, right, 24), markup, caption, description)


def _axes(length: int) -> str:
    top = -_HEIGHT - 30
    arrows = f"M0 {top - 8}l3 9h-6ZM{length + 8} 0l-9 3v-6Z"
    return (
        f'<path d="M0 {top}V0H{length}" fill="none" stroke-width="1"/>'
        f'<path d="{arrows}" fill-opacity="1" stroke="none"/>'
    )


def _subscripted(letter: str, subscript: str) -> str:
    return italic(letter).markup + lowered(subscript, _SIZE).markup
