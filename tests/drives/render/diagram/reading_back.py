"""Read a picture's SVG back as shapes, trusting nothing that the code believes about them."""

import math
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from xml.etree import ElementTree

from fontTools.ttLib import TTFont

from config.folders import RESOURCE_DIR

SVG = "{http://www.w3.org/2000/svg}"
_ARITY = {"M": 2, "L": 2, "H": 1, "V": 1, "Q": 4, "C": 6}


@dataclass
class Shape:
    kind: str  # a symbol's name, "text" or "shaft"
    owner: str | int
    hull: list[tuple[float, float]]
    shaft: int = 0
    text: str = ""
    flipped: bool = False

    def __post_init__(self):
        xs, ys = zip(*self.hull, strict=True)
        self.box = (min(xs), min(ys), max(xs), max(ys))

    @property
    def height(self):
        return self.box[3] - self.box[1]

    @property
    def width(self):
        return self.box[2] - self.box[0]

    def __repr__(self):
        return f"<{self.kind} {self.text} of {self.owner} at {self.box}>"


def strokes(path):
    """The points of each subpath. A curve is followed in eighths."""
    found, (x, y) = [], (0, 0)
    for command, rest in re.findall(r"([A-Za-z])([^A-Za-z]*)", path):
        if command in "Zz":
            x, y = found[-1][0]
            continue
        numbers = [float(each) for each in re.findall(r"-?\d*\.?\d+", rest)]
        letter, (dx, dy) = command.upper(), ((x, y) if command.islower() else (0, 0))
        assert len(numbers) == _ARITY[letter], path
        if letter in "HV":
            points = [(numbers[0] + dx, y) if letter == "H" else (x, numbers[0] + dy)]
        else:
            points = [(a + dx, b + dy) for a, b in zip(numbers[::2], numbers[1::2], strict=True)]
        if letter == "M":
            found.append([])
        if letter in "QC":
            points = [_on_curve([(x, y), *points], step / 8) for step in range(1, 9)]
        found[-1] += points
        x, y = points[-1]
    return found


def _on_curve(points, t):
    while len(points) > 1:
        pairs = pairwise(points)
        points = [(a + t * (c - a), b + t * (d - b)) for (a, b), (c, d) in pairs]
    return points[0]


def _points(node):
    def number(name):
        return float(node.get(name, 0))

    if node.tag == f"{SVG}path":
        return [point for stroke in strokes(node.get("d")) for point in stroke]
    if node.tag == f"{SVG}circle":
        angles = (step * math.pi / 8 for step in range(16))
        radius = number("r")
        return [
            (number("cx") + radius * math.cos(a), number("cy") + radius * math.sin(a))
            for a in angles
        ]
    if node.tag == f"{SVG}rect":
        x, y = number("x"), number("y")
        return _corners(x, y, x + number("width"), y + number("height"))
    return [point for child in node for point in _points(child)]


def _corners(left, top, right, bottom):
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _hull(points):
    def half(ordered):
        chain = []
        for x, y in ordered:
            while len(chain) > 1 and (
                (chain[-1][0] - chain[-2][0]) * (y - chain[-2][1])
                <= (chain[-1][1] - chain[-2][1]) * (x - chain[-2][0])
            ):
                chain.pop()
            chain.append((x, y))
        return chain[:-1]

    ordered = sorted(set(points))
    return half(ordered) + half(ordered[::-1])


@cache
def _advances():
    """The widths of the letters of the face that pages use, in ems."""
    font = TTFont(RESOURCE_DIR / "static/vendor/stix-two-math/stix-two-math.woff2")
    em = font["head"].unitsPerEm
    return {chr(code): font["hmtx"][name][0] / em for code, name in font.getBestCmap().items()}


def _text(node, owner):
    size = float(node.get("font-size", 16))
    runs = [(node.text or "", size)]
    for span in node:
        runs += [(span.text or "", float(span.get("font-size", size))), (span.tail or "", size)]
    width = sum(_advances().get(letter, 1) * each for words, each in runs for letter in words)
    share = {"start": 0, "middle": 0.5, "end": 1}[node.get("text-anchor", "middle")]
    left, baseline = float(node.get("x")) - share * width, float(node.get("y"))
    hull = _corners(left, baseline - 0.7 * size, left + width, baseline + (3 if len(node) else 0))
    return Shape("text", owner, hull, text="".join(node.itertext()))


def shapes_of(svg):
    shapes = []
    for item in ElementTree.fromstring(svg).iter(f"{SVG}g"):
        owner = item.get("data-element") or int(item.get("data-shaft", 0))
        for node in item if owner else ():
            kind = node.get("class", "").removeprefix("dg-")
            if node.tag == f"{SVG}text":
                shapes.append(_text(node, owner))
            elif kind == "shaft":
                shapes += [Shape(kind, owner, line, owner) for line in strokes(node.get("d"))]
            else:
                matrix = node.get("transform", "matrix(1 0 0 1 0 0)")[7:-1]
                a, b, c, d, e, f = map(float, matrix.split())
                points = [(a * x + c * y + e, b * x + d * y + f) for x, y in _points(node)]
                shaft = int(node.get("data-on", 0))
                shapes.append(Shape(kind, owner, _hull(points), shaft, flipped=d < 0))
    return shapes


def separation(first, second):
    """The white between two shapes along their best dividing line; negative where they overlap."""
    axes = [(1, 0), (0, 1)]
    for hull in (first.hull, second.hull):
        for (a, b), (c, d) in zip(hull, hull[1:] + hull[:1], strict=True):
            if (length := math.hypot(c - a, d - b)) > 1e-6:
                axes.append(((b - d) / length, (c - a) / length))
    gaps = []
    for x, y in axes:
        one, other = ([x * a + y * b for a, b in each.hull] for each in (first, second))
        gaps.append(max(min(one) - max(other), min(other) - max(one)))
    return max(gaps)


def neighbours(shapes):
    """The pairs whose boxes meet."""
    ordered = sorted(shapes, key=lambda shape: shape.box[0])
    for index, first in enumerate(ordered):
        for second in ordered[index + 1 :]:
            if second.box[0] > first.box[2]:
                break
            if second.box[1] <= first.box[3] and first.box[1] <= second.box[3]:
                yield first, second


def holds(outer, inner):
    return all(outer[i] <= inner[i] + 0.01 and inner[i + 2] <= outer[i + 2] + 0.01 for i in (0, 1))


def view_box(svg):
    x, y, width, height = map(float, ElementTree.fromstring(svg).get("viewBox").split())
    return x, y, x + width, y + height
