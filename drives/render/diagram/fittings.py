"""Pieces for the parts that are not wheel pairs. Functions yield their options best first."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.schema.element_types import Family
from drives.calc.schema.epicyclic_form import train_of
from drives.calc.schema.scheme import MOTOR_ID, Element
from drives.render.diagram import glyphs
from drives.render.diagram.drive import Seating
from drives.render.diagram.epicyclic import train_symbol
from drives.render.diagram.geometry import DOWN, RIGHT, opposite, sides
from drives.render.diagram.lettering import Lettering, italic, name_of, plain
from drives.render.diagram.machines import MACHINES
from drives.render.diagram.piece import Label, Owner, Piece, Run, placed

FOLD = 24  # the cost of a shaft that points back towards where its driver came from
OTHER_SIDE = 16  # the cost of placing a piece above or to the left
_LAST_RESORT = 2000


def both_sides(run: Run, cost: int = OTHER_SIDE) -> Iterator[Piece]:
    first, second = sides(run.heading)
    yield Piece(run.heading, first)
    yield Piece(run.heading, second, cost)


def motor(*, by_hand: bool) -> Piece:
    piece = Piece(RIGHT, DOWN)
    if by_hand:
        piece.put(glyphs.CRANK, 0, 0, MOTOR_ID)
        piece.runs.append(Run(1, 0, 0, RIGHT, 2, tail=-glyphs.CRANK.box[0], supports=2))
        return piece
    piece.put(glyphs.MOTOR, 0, 0, MOTOR_ID)
    # The mark of a three-phase motor, which also keeps it apart from a coupling named M.
    piece.labels.append(Label(Lettering("M 3~", 14), (-44, -7, -12, 7), MOTOR_ID))
    piece.runs.append(Run(1, 0, 0, RIGHT, 0, tail=-glyphs.MOTOR.box[0]))
    return piece


def bearing_of(seating: Seating, shaft: int) -> tuple[glyphs.Glyph, Owner]:
    """Return the glyph and owner of a shaft's supports: its bearings element, or else the shaft."""
    element = seating.bearings.get(shaft)
    return (_bearing(element), element.id) if element else (glyphs.BEARING, shaft)


def _bearing(element: Element) -> glyphs.Glyph:
    is_plain = element.settings.get("bearing") == "plain"
    return glyphs.PLAIN_BEARING if is_plain else glyphs.ROLLING_BEARING


def support(seating: Seating, run: Run, named: bool) -> Iterator[Piece]:
    glyph, owner = bearing_of(seating, run.shaft)

    def supporting(piece: Piece) -> Piece:
        piece.put(glyph, 0, 0, owner, shaft=run.shaft)
        piece.enter = piece.leave = piece.front = 9
        return piece

    named = named and isinstance(owner, str)
    for piece in both_sides(run, 8) if named else ():
        supporting(piece).write(name_of(str(owner)), owner, (0, 15, 0, 1))
        yield piece
    yield supporting(Piece(run.heading, sides(run.heading)[0], _LAST_RESORT if named else 0))


def number(seating: Seating, run: Run) -> Iterator[Piece]:
    """A shaft's numeral, with the arrow of its rotation where that is known and may be shown."""
    shaft = seating.layout.shafts[run.shaft - 1]
    direction = shaft.direction if seating.drive.shows_rotation and run.heading[0] else None
    numeral = plain(shaft.numeral)
    for piece in both_sides(run, 8):
        if direction:
            piece.add(placed(glyphs.ARROW, 0, 0, RIGHT, (0, direction), run.shaft, run.shaft))
        piece.write(numeral, run.shaft, (0, -15 if direction else -6, 0, -1))
        piece.front = 6
        piece.boxes.append(piece.label_box(Lettering("", 8), (0, 0, 0, 0)))
        yield piece


def in_line(seating: Seating, run: Run, element: Element) -> Iterator[Piece]:
    """A coupling, a planetary stage, a loss or a further pair of bearings."""
    next_shaft = seating.layout.shaft_of[element.id].number
    for piece in both_sides(run, 8):
        piece.covers.append(element.id)
        if element.family is Family.COUPLING:
            glyph, piece.enter = glyphs.COUPLING, -4
            piece.begin(next_shaft, 4, 0, (1, 0), 4)
        elif element.family is Family.PLANETARY:
            glyph, piece.enter = glyphs.planetary(seating.drive.proportions[element.id][0]), 7
            piece.begin(next_shaft, 24, 0, (1, 0), 2)
        elif element.family is Family.BEARINGS:
            glyph, piece.front = _bearing(element), 26
            piece.put(glyph, 18, 0, element.id)
        elif element.family is Family.LOSS:
            glyph, piece.front = glyphs.SEAL, 6
        else:
            raise LookupError(f"The diagram has no symbol for {element.type!r}.")
        piece.put(glyph, 0, 0, element.id)
        middle = 9 if element.family is Family.BEARINGS else 0
        piece.write(name_of(element.id), element.id, (middle, glyph.box[3] + 3, 0, 1))
        yield piece


def epicyclic(seating: Seating, run: Run, element: Element) -> Iterator[Piece]:
    glyph, mirrored, left_hub, right_hub, letters = train_symbol(train_of(element))
    left, _, right, bottom = glyph.box
    ahead = -1 if mirrored else 1
    enter, leave, front = (
        (-right_hub, -left_hub, -left) if mirrored else (left_hub, right_hub, right)
    )
    for piece in both_sides(run, 8):
        piece.covers.append(element.id)
        piece.put(glyph, 0, 0, element.id, (ahead, 0))
        piece.enter = enter
        piece.begin(seating.layout.shaft_of[element.id].number, leave, 0, (1, 0), front - leave)
        for letter, (u, v, along, across) in letters:
            piece.write(italic(letter), element.id, (ahead * u, v, ahead * along, across))
        piece.write(name_of(element.id), element.id, (0, bottom + 3, 0, 1))
        yield piece


def reducer(seating: Seating, run: Run, element: Element) -> Iterator[Piece]:
    next_shaft = seating.layout.shaft_of[element.id].number
    has_worm = "worm" in str(element.settings.get("catalog"))
    glyph = (
        glyphs.WORM_REDUCER
        if has_worm
        else glyphs.reducer(seating.drive.proportions[element.id][0])
    )
    for folded in (False,) if has_worm else (False, True):
        for piece in both_sides(run):
            piece.covers.append(element.id)
            piece.put(glyph, 0, 0, element.id)
            piece.lead = 18
            piece.write(name_of(element.id), element.id, (35, glyph.box[1] - 3, 0, -1))
            if has_worm:
                piece.begin(next_shaft, 35, 72, (0, 1), 4, supports=0)
            elif folded:
                piece.cost += FOLD
                piece.begin(next_shaft, 0, 56, (-1, 0), 4, supports=0)
            else:
                piece.begin(next_shaft, 70, 56, (1, 0), 4, supports=0)
            yield piece


def machine(run: Run, element: Element, last: bool) -> Iterator[Piece]:
    kind = element.machine
    if kind == "shaft" and not last:
        kind = "take_off"
    elif kind == "conveyor" and element.has("teeth", "pitch"):
        kind = "sprockets"
    elif kind == "hoist" and not run.heading[0]:
        kind = "upright_hoist"
    name = name_of(element.id)
    for piece in both_sides(run, 150 if kind in ("hoist", "travel") else 8):
        overhead = kind == "hoist" and piece.across != DOWN
        hanging = "tackle" if kind == "hoist" and element.has("falls") else kind
        glyph = MACHINES["overhead_hoist" if overhead else hanging]
        left, top, right, bottom = glyph.box
        piece.covers.append(element.id)
        upside_down = kind == "upright_hoist" and run.heading != DOWN
        piece.put(glyph, 0, 0, element.id, (-1, 0) if upside_down else (1, 0))
        piece.front = -left if upside_down else right
        if kind == "pump":
            piece.enter, piece.leave = left, right
        if kind == "take_off":
            piece.write(name, element.id, (0, bottom + 2, 0, 1))
        else:
            piece.write(name, element.id, (10 if kind == "shaft" else 0, top - 3, 0, -1))
        yield piece


def displacement(run: Run, distance: int, branches: bool) -> Iterator[Piece]:
    """Yield pieces that continue a shaft to one side, when there is no room to draw it in line."""
    for facing in ((1, 0), opposite((1, 0))) if branches else ((1, 0),):
        for piece in both_sides(run):
            piece.cost += FOLD if facing[0] < 0 else 0
            piece.put(glyphs.JUNCTION, 0, 0, run.shaft, shaft=run.shaft)
            piece.put(glyphs.JUNCTION, 0, distance, run.shaft, shaft=run.shaft)
            piece.line(run.shaft, 0, 0, (0, 1), distance, displaced=True)
            piece.front = 4
            piece.begin(run.shaft, 0, distance, facing, 4, supports=0).numbered = True
            yield piece
