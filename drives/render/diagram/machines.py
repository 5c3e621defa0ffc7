"""The symbols of working machines. Each sits on a shaft along x and does its work towards +y."""

from __future__ import annotations

from drives.render.diagram.glyphs import (
    Glyph,
    body,
    circle,
    disc,
    hatching,
    key,
    rectangle,
    solid,
    stroke,
)


def _load(x: int, y: int) -> str:
    """A hook's ring at the end of a rope, and the weight on it."""
    ring = circle(x, y + 3, 3, ' fill="none" stroke-width="1.2"')
    return ring + body(f"M{x - 9} {y + 6}h18l4 20h-26Z")


_ROPE_DRUM = body(
    rectangle(-22, -15, 22, 15) + rectangle(-26, -21, -22, 21) + rectangle(22, -21, 26, 21)
) + stroke("".join(f"M{x} -15l3 30" for x in range(-18, 2, 4)))

MACHINES = {
    # Half a coupling, and the power that leaves through it.
    "shaft": Glyph(
        "output",
        stroke("M0 -14V14", 2.6)
        + stroke("M-4 -9H5M-4 9H5M6 0H16", 1.1)
        + solid("M24 0l-9 -3.5v7Z"),
        (-4, -15, 24, 15),
    ),
    # The same on a shaft that goes on: a disc, and the power that leaves it sideways.
    "take_off": Glyph(
        "output",
        body(rectangle(-4, -13, 4, 13)) + key() + stroke("M0 16V26", 1.1) + solid("M0 34l-3 -8h6Z"),
        (-5, -13, 5, 34),
    ),
    "hoist": Glyph(
        "output",
        _ROPE_DRUM + key(12) + stroke("M1 15V42", 1.2) + _load(1, 42),
        (-26, -21, 26, 68),
    ),
    # The rope passes under the hook's block and up to its anchor.
    "tackle": Glyph(
        "output",
        _ROPE_DRUM
        + key(12)
        + stroke("M1 15V46M17 46V31M10 31H25", 1.2)
        + hatching(10, 25, 31, -1)
        + circle(9, 46, 8)
        + circle(9, 46, 1, ' fill-opacity="1"')
        + stroke("M9 46V58", 1.2)
        + _load(9, 58),
        (-26, -21, 26, 84),
    ),
    # With no room below, where y points up, the rope passes over a sheave and hangs beside it.
    "overhead_hoist": Glyph(
        "output",
        _ROPE_DRUM
        + key(12)
        + stroke("M1 15V64M17 64V54", 1.2)
        + circle(9, 64, 8)
        + circle(9, 64, 1, ' fill-opacity="1"')
        + circle(17, 51, 3, ' fill="none" stroke-width="1.2"')
        + body("M10 48h14l3 -18h-20Z"),
        (-26, -21, 27, 72),
    ),
    # On an upright shaft, where x points down, the rope passes over a sheave to hang.
    "upright_hoist": Glyph(
        "output",
        _ROPE_DRUM
        + key(12)
        + stroke("M1 15V42M9 50H26", 1.2)
        + circle(9, 42, 8)
        + circle(9, 42, 1, ' fill-opacity="1"')
        + circle(29, 50, 3, ' fill="none" stroke-width="1.2"')
        + body("M32 41v18l20 4v-26Z"),
        (-26, -21, 52, 63),
    ),
    # A flanged wheel on the section of its rail.
    "travel": Glyph(
        "output",
        body("M-11 -30h4v5H7v-5h4V30H7v-5H-7v5h-4Z")
        + key()
        + solid("M-4.5 26h9v5h-3v8l7 3h-17l7 -3v-8h-3Z")
        + stroke("M-16 42H16", 1.2)
        + hatching(-16, 16, 42, 1),
        (-16, -30, 16, 47),
    ),
    # A drum, with a crate on a length of its belt.
    "conveyor": Glyph(
        "output",
        body(rectangle(-30, -18, 30, 18))
        + key()
        + stroke("M-23 -18V58Q-12 51 0 58Q12 65 23 58V-18", 1.1)
        + body(rectangle(-10, 28, 10, 46))
        + stroke("M-10 28L10 46M10 28L-10 46", 0.7),
        (-30, -18, 30, 62),
    ),
    # Two traction sprockets, with their chains and the slats between them.
    "sprockets": Glyph(
        "output",
        "".join(
            body(f"M{x} -26l6 8V18l-6 8l-6 -8V-18Z")
            + key(x)
            + stroke(f"M{x} -23V-8M{x} 8V66", 1.2, "8 3.5 .5 3.5")
            for x in (-22, 22)
        )
        + stroke("".join(rectangle(-22, y, 22, y + 5) for y in (33, 44, 55)), 1),
        (-28, -26, 28, 66),
    ),
    # A threaded length of the shaft, and its nut, which a guide keeps from turning.
    "screw": Glyph(
        "output",
        body(rectangle(-36, -6, 36, 6))
        + stroke("".join(f"M{x} 6l4 -12" for x in (*range(-33, -14, 5), *range(13, 32, 5))), 1)
        + body(rectangle(-11, -14, 11, 14))
        + stroke("M0 14V24", 2)
        + solid(rectangle(-8, 24, 8, 28))
        + stroke("M-26 30H26", 1.2)
        + hatching(-26, 26, 30, 1)
        + stroke("M15 20H25", 1.1)
        + solid("M32 20l-8 -3v6Z"),
        (-36, -14, 36, 35),
    ),
    # A pinion seen edge on, in front of the rack that it moves across the shaft.
    "rack": Glyph(
        "output",
        body(rectangle(-11, -44, 11, -20) + rectangle(-11, 20, 11, 44))
        + stroke("M-11 -20V20M11 -20V20", 1.5)
        + stroke("".join(f"M-11 {y}H11M-11 {-y}H11" for y in range(24, 44, 4)))
        + body(disc(-8, 8, -20, 20))
        + key()
        + stroke("M19 22V35", 1.1)
        + solid("M19 43l-3 -8h6Z"),
        (-11, -44, 22, 44),
    ),
    # An impeller in its duct.
    "fan": Glyph(
        "output",
        body("M0 0Q-15 -28 0 -28Q15 -28 0 0Q-15 28 0 28Q15 28 0 0Z")
        + circle(0, 0, 3, ' fill-opacity="1"')
        + stroke("M-17 -37Q-14 -33 -9 -33H17M-17 37Q-14 33 -9 33H17", 1.5),
        (-17, -37, 17, 37),
    ),
    # A circle between its pipes; the triangle points the way that the liquid leaves.
    "pump": Glyph(
        "output",
        circle(0, 0, 19)
        + solid("M0 -19l-7 12h14Z")
        + stroke("M0 -19V-33M0 19V33M-5 -33H5M-5 33H5", 1.5),
        (-19, -33, 19, 33),
    ),
}
