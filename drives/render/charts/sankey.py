"""The power flow, from the motor at the top down to the outputs.

The band being followed is always the rightmost, and each loss or output turns off it into a row
of its own. So no streams cross and no captions collide, and the picture is as narrow as a phone.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from drives.calc.modelling.layout import Layout
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID
from drives.render.charts.readings import printed, quoted
from drives.render.charts.streams import Stream, streams_of
from drives.render.diagram import svg
from drives.render.diagram.description import title_of
from drives.render.diagram.lettering import as_text, text_width, wrapped
from drives.render.diagram.svg import Embedding
from drives.render.voice import Voice, with_unit

_TRUNK = 112  # the width of the motor's power
_THINNEST = 1.2
_BEND = 10  # the inner radius of a turn
_BRANCH_GAP = 14
_HEAD = 11
_NAME_SIZE, _VALUE_SIZE, _LINE = 14, 15, 17
_CAPTION_WIDTH = 235
_ROUND = 0.448  # puts a cubic's control points where it makes a quarter circle


class _Band(NamedTuple):
    name: str
    left: float
    top: float
    is_aside: bool  # it leaves a band that goes on


def power_flow(
    layout: Layout, voice: Voice, values: Mapping[str, float], embedding: Embedding | None = None
) -> str | None:
    """A Sankey picture with every loss. None while no power is known, or nothing is driven."""
    streams = streams_of(layout, values)
    if streams is None or not layout.elements:
        return None
    return _Sankey(layout, voice, streams).picture(embedding)


class _Sankey:
    def __init__(self, layout: Layout, voice: Voice, streams: Mapping[str, Stream]) -> None:
        self.layout, self.voice, self.streams = layout, voice, streams
        self.unit = voice.unit(Kind.POWER)
        self.markup: dict[str, str] = defaultdict(str)
        self.sentences: list[str] = []
        self.y = 0.0
        self.order: dict[str, list[str]] = {}  # of each one's branches: the main line is last
        size: dict[str, int] = {}
        depth: dict[str, int] = {}  # in branches that are drawn aside
        for name in reversed(list(streams)):
            children = sorted(layout.children[name], key=size.__getitem__)
            self.order[name], size[name] = children, 1 + sum(size[each] for each in children)
            aside = [depth[each] + (size[each] > 1) for each in children[:-1]]
            depth[name] = max(aside + [depth[each] for each in children[-1:]], default=0)
        self.tip = _TRUNK + depth[MOTOR_ID] * _BRANCH_GAP + _BEND + _HEAD + 14
        self.right: float = self.tip

    def picture(self, embedding: Embedding | None) -> str:
        power = self._power(self.streams[MOTOR_ID].leaving)
        self._caption(MOTOR_ID, 0, -22, power)
        self.sentences.append(self.voice.say(msg("The motor gives {power}.", power=power)))
        waiting = [_Band(MOTOR_ID, 0, 0, is_aside=False)]
        while waiting:
            waiting += self._follow(waiting.pop())
        items = (
            svg.item(name, title_of(name, self.layout, self.voice), markup, embedding)
            for name, markup in self.markup.items()
        )
        bounds = (-10, -48, round(self.right) + 8, round(self.y) + 8)
        title = self.voice.say(msg("Power flow from the motor to the outputs"))
        return svg.picture("flow", bounds, title, self.sentences, "".join(items), embedding)

    def _follow(self, band: _Band) -> list[_Band]:
        """Draw one element's part of the flow, and return the bands that go on from it."""
        name, left = band.name, band.left
        stream, branches = self.streams[name], self.order[name]
        width, onward = stream.drawn_entering * _TRUNK, stream.drawn_leaving * _TRUNK
        is_output = name in self.layout.outputs
        self._straight(name, left, width, band.top, self.y, stream.entering)
        if band.is_aside and not is_output:
            left = self._step_aside(name, left, width, stream.entering)
        top = self.y
        if name == MOTOR_ID:
            self.y += 14
        elif width - onward > 1e-6 or not is_output:
            self._lose(name, left + onward, width - onward, is_output)
        if not branches:
            self._straight(name, left, onward, top, self.y, stream.leaving)
            self._deliver(name, left, onward, is_output)
            return []
        self._straight(name, left, onward, top, self.y, stream.leaving)
        if name != MOTOR_ID and stream.leaving is not None:
            number = printed(self.voice, stream.leaving, Kind.POWER)
            self._write_in_band(name, number, left, onward)
        bands = []
        for branch in reversed(branches):
            bands.append(_Band(branch, left, self.y, branch != branches[-1]))
            left += self.streams[branch].drawn_entering * _TRUNK
        return bands

    def _write_in_band(self, name: str, number: str, left: float, width: float) -> None:
        for words in (with_unit(number, self.unit), number):
            if text_width(words, 13) < width - 2:
                at = round(left + width / 2, 1), round(self.y - 7, 1)
                self.markup[name] += svg.text(as_text(words), *at, size=13)
                return

    def _lose(self, name: str, left: float, width: float, is_output: bool) -> None:
        entering, leaving, share = self.streams[name][:3]
        loss = None if entering is None or leaving is None else entering - leaving
        amount = self._power(loss if loss is None or abs(loss) > 1e-12 else 0)
        if share is not None and share > 1e-12:
            percent = Amount(float(f"{100 * share:.3g}"), Kind.PERCENT, exact=True)
            amount = self.voice.say(msg("{power} ({share})", power=amount, share=percent))
        # With a table that starts from the rated power, more reaches a machine than it needs.
        words = (
            msg("reserve {power}", power=amount) if is_output else msg("loss {power}", power=amount)
        )
        look = "" if share is not None and share <= 1e-12 else "band" if is_output else "lost"
        self._turn_off(name, left, width, look, self.voice.say(words), share is not None)

    def _deliver(self, name: str, left: float, width: float, is_output: bool) -> None:
        power = self.streams[name].leaving
        title = (
            None
            if is_output
            else title_of(self.layout.shaft_of[name].number, self.layout, self.voice)
        )
        self._turn_off(name, left, width, "band", self._power(power), power is not None, title)

    def _power(self, power: float | None) -> str:
        return quoted(self.voice, power, Kind.POWER)

    def _turn_off(
        self,
        name: str,
        left: float,
        width: float,
        look: str,
        value: str,
        is_known: bool,
        title: str | None = None,
    ) -> None:
        """A row: a stream that bends to the right and ends in an arrow, at its caption."""
        title = title or title_of(name, self.layout, self.voice)
        half = (len(wrapped(title, _NAME_SIZE, _CAPTION_WIDTH)) + 1) * _LINE / 2
        right, width = left + width, max(width, _THINNEST)
        left, start = right - width, self.y
        upper = start + max(_BEND + 6, half + 5 - width / 2)
        lower, middle, turn = upper + width, upper + width / 2, upper - _BEND
        bend, neck, outer = right + _BEND, self.tip - _HEAD, width + _BEND
        if look:
            outline = (
                f"M{left:.1f} {start:.1f}V{turn:.1f}"
                f"C{left:.1f} {lower - outer * _ROUND:.1f} {left + outer * _ROUND:.1f} {lower:.1f}"
                f" {bend:.1f} {lower:.1f}H{neck}v4L{self.tip} {middle:.1f}L{neck} {upper - 4:.1f}v4"
                f"H{bend:.1f}C{right + _BEND * _ROUND:.1f} {upper:.1f}"
                f" {right:.1f} {upper - _BEND * _ROUND:.1f} {right:.1f} {turn:.1f}V{start:.1f}Z"
            )
            self._fill(name, outline, look, is_known)
        self._caption(name, self.tip + 9, middle, value, title)
        self.sentences.append(f"{title}: {value}.")
        self.y = max(lower + 9, middle + half + 5)

    def _straight(
        self, name: str, left: float, width: float, top: float, bottom: float, power: float | None
    ) -> None:
        if bottom > top:
            outline = f"M{left:.1f} {top:.1f}h{max(width, _THINNEST):.1f}V{bottom:.1f}H{left:.1f}Z"
            self._fill(name, outline, "band", power is not None)

    def _step_aside(self, name: str, left: float, width: float, power: float | None) -> float:
        top, half, width = self.y, 15, max(width, _THINNEST)
        outline = (
            f"M{left:.1f} {top:.1f}c0 {half} {_BRANCH_GAP} {half} {_BRANCH_GAP} {2 * half}"
            f"h{width:.1f}c0 {-half} {-_BRANCH_GAP} {-half} {-_BRANCH_GAP} {-2 * half}Z"
        )
        self._fill(name, outline, "band", power is not None)
        self.y += 2 * half
        return left + _BRANCH_GAP

    def _fill(self, name: str, outline: str, look: str, is_known: bool) -> None:
        """What the solution does not know yet is drawn pale."""
        opacity = (0.8 if look == "lost" else 0.24) * (1 if is_known else 0.35)
        self.markup[name] += (
            f'<path class="dg-{look}" d="{outline}" stroke="none" fill-opacity="{opacity:.2f}"/>'
        )

    def _caption(self, name: str, x: float, middle: float, value: str, title: str = "") -> None:
        lines = wrapped(
            title or title_of(name, self.layout, self.voice), _NAME_SIZE, _CAPTION_WIDTH
        )
        rows = [*((line, _NAME_SIZE) for line in lines), (value, _VALUE_SIZE)]
        top = round(middle - len(rows) * _LINE / 2)
        width = max(text_width(words, size) for words, size in rows)
        self.markup[name] += svg.target(
            (round(x) - 4, top - 1, round(x) + width + 2, top + len(rows) * _LINE + 2)
        )
        for index, (words, size) in enumerate(rows, 1):
            self.markup[name] += svg.text(as_text(words), x, top + index * _LINE - 4, "start", size)
        self.right = max(self.right, x + width)
