"""Lines, arrows and lettering as SVG. On the paper y points down, and angles go clockwise."""

from __future__ import annotations

import cmath
from collections.abc import Iterable

from drives.render.diagram import svg
from drives.render.diagram.lettering import as_text, italic, lowered, shortened, text_width
from drives.render.typeset import Sign

Point = complex
THIN = 'stroke-width="0.8"'
AXIS = 'stroke-width="0.7" stroke-dasharray="12 3 2 3"'
SMALL = 13


def at(point: Point) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def path(steps: str, style: str = "") -> str:
    return f'<path d="{steps}" fill="none" {style}/>'


def line(start: Point, end: Point, style: str = THIN) -> str:
    return path(f"M{at(start)}L{at(end)}", style)


def polygon(corners: Iterable[Point]) -> str:
    return f'<path d="M{"L".join(map(at, corners))}Z"/>'


def rectangle(centre: Point, half_width: float, half_height: float) -> str:
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return polygon(centre + complex(x * half_width, y * half_height) for x, y in corners)


def circle(centre: Point, radius: float, style: str = "") -> str:
    return f'<circle cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{radius:.1f}" {style}/>'


def centre_mark(centre: Point, reach: float = 5) -> str:
    return line(centre - reach, centre + reach) + line(centre - reach * 1j, centre + reach * 1j)


def arc(centre: Point, radius: float, start: float, sweep: float, style: str = THIN) -> str:
    """Angles are in radians."""
    first, last = (centre + cmath.rect(radius, angle) for angle in (start, start + sweep))
    flags = f"{abs(sweep) > cmath.pi:d} {sweep > 0:d}"
    return path(f"M{at(first)}A{radius:.1f} {radius:.1f} 0 {flags} {at(last)}", style)


def arrowhead(tip: Point, heading: Point, length: float = 8) -> str:
    back = -length * heading / abs(heading)
    corners = "L".join(at(each) for each in (tip, tip + back * (1 + 0.3j), tip + back * (1 - 0.3j)))
    return f'<path d="M{corners}Z" fill-opacity="1" stroke="none"/>'


def arrow(start: Point, tip: Point, width: float = 0.8, head: float = 8) -> str:
    heading = (tip - start) / abs(tip - start)
    shaft = line(start, tip - heading * head * 0.8, f'stroke-width="{width}"')
    return shaft + arrowhead(tip, heading, head)


def turning(centre: Point, radius: float, middle: float, sense: int, sweep: float = 1.5) -> str:
    """An arrow round a centre; ``sense`` is 1 for clockwise."""
    end = middle + sense * sweep / 2
    heading = sense * 1j * cmath.rect(1, end - sense * 4 / radius)
    tip = centre + cmath.rect(radius, end)
    return arc(centre, radius, end - sense * sweep, sense * sweep) + arrowhead(tip, heading)


def accented(markup: str) -> str:
    """In the page's accent colour, and in black in a document."""
    return f'<g class="dg-accent" stroke="currentColor" fill="currentColor">{markup}</g>'


def words(text: str, point: Point, anchor: str = "middle", size: float = SMALL) -> str:
    return svg.text(as_text(text), round(point.real, 1), round(point.imag, 1), anchor, size)


def label(sign: Sign, point: Point, anchor: str = "middle", rest: str = "") -> str:
    """A symbol, and the words that follow it."""
    markup = italic(sign.letter).markup + "′" * sign.primes
    if sign.subscript:
        markup += lowered(shortened(sign.subscript)).markup
    if rest:
        fixed = as_text(rest).replace(" ", "\u00a0")
        markup += f'<tspan dy="{-3 if sign.subscript else 0}">{fixed}</tspan>'
    return svg.text(markup, round(point.real, 1), round(point.imag, 1), anchor)


def label_width(sign: Sign, rest: str = "") -> int:
    subscript = lowered(shortened(sign.subscript)).width
    return text_width(sign.letter + "′" * sign.primes + rest) + subscript
