"""The figures that tasks are drawn from. All lie in the catalogs' recommended ranges."""

from __future__ import annotations

from typing import NamedTuple

RATIOS: dict[str, tuple[float, ...]] = {
    "spur": (3, 3.15, 3.2, 3.5, 3.55, 3.6, 3.75, 4),
    "helical": (3, 3.15, 3.55, 4, 4.2, 4.5, 5),
    "bevel": (2, 2.24, 2.5, 2.8, 3),
    "worm": (10, 12.5, 16, 20, 25),
    "chain": (2, 2.2, 2.5, 2.8, 3, 3.5, 4),
    "v_belt": (2, 2.24, 2.5, 2.8, 3, 3.15, 3.5),
    "flat_belt": (2, 2.2, 2.5, 2.8, 3),
    "friction": (1.6, 2, 2.5, 3),
    "reducer": (8, 10, 12.5, 16, 18, 20, 22.4, 25, 28),
}
EFFICIENCIES: dict[str, tuple[float, ...]] = {
    "spur": (0.96, 0.97, 0.98),
    "helical": (0.96, 0.97, 0.98),
    "bevel": (0.95, 0.96, 0.97),
    "chain": (0.9, 0.95, 0.96),
    "v_belt": (0.95, 0.96),
    "flat_belt": (0.95, 0.96),
    "friction": (0.9, 0.92, 0.94, 0.95),
    "reducer": (0.96, 0.97),
    "coupling": (0.985, 0.99, 0.995),
    "bearings": (0.99, 0.995),
}
# A worm of a small ratio has more starts, and loses less. By the ratio: starts, efficiencies.
WORMS: dict[float, tuple[int, tuple[float, ...]]] = {
    10: (4, (0.85, 0.88, 0.9)),
    12.5: (4, (0.85, 0.86, 0.88)),
    16: (2, (0.74, 0.75)),
    20: (2, (0.72, 0.74, 0.75)),
    25: (2, (0.7, 0.72, 0.75)),
}
PINION_TEETH = range(18, 29)
PULLEYS = (100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500, 560)
DRUMS = (200, 250, 280, 315, 350, 400, 450, 500)
SPROCKET_TEETH = (7, 8, 9, 10, 11, 12)
PITCHES = (80, 100, 125, 160)

# From the motor on: belts take the fast end, and chains the slow one.
TWO_STAGES = (
    ("v_belt", "helical"),
    ("v_belt", "spur"),
    ("v_belt", "bevel"),
    ("flat_belt", "spur"),
    ("flat_belt", "helical"),
    ("friction", "spur"),
    ("helical", "chain"),
    ("spur", "chain"),
    ("bevel", "chain"),
    ("bevel", "spur"),
    ("helical", "spur"),
)
THREE_STAGES = (
    ("v_belt", "helical", "chain"),
    ("v_belt", "helical", "spur"),
    ("v_belt", "bevel", "spur"),
    ("flat_belt", "spur", "spur"),
    ("flat_belt", "helical", "chain"),
    ("bevel", "helical", "chain"),
    ("helical", "spur", "chain"),
)
WORM_STAGES = (("v_belt", "worm"), ("worm", "chain"))

MOTOR_SPEEDS = (720, 730, 950, 960, 970, 1420, 1430, 1440, 1450, 1460)
MOTOR_POWERS = (1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5)
MOTOR_SERIES = ("4A", "AIR")
RATED_SHARES = (0.91, 0.98)  # the least and the most of the synchronous speed, in those series
TWO_STAGE_TORQUES = (315, 630, 1250, 2500, 5000)
DUTIES = (
    ({"type": "S2", "minutes": 30}, 1.2),
    ({"type": "S2", "minutes": 60}, 1.1),
    ({"type": "S3", "percent": 25}, 1.3),
    ({"type": "S3", "percent": 40}, 1.15),
)


class Service(NamedTuple):
    load_class: int
    hours_per_day: int
    starts: tuple[int, ...]
    factor: float


_FEW, _SOME, _MANY = (2, 4, 5, 6), (20, 30, 60, 120), (240, 300)
SERVICES = (
    Service(1, 8, _MANY, 1.1),
    Service(1, 16, _SOME, 1.1),
    Service(1, 24, _FEW, 1.2),
    Service(1, 24, _SOME, 1.3),
    Service(2, 4, _SOME, 1.1),
    Service(2, 8, _FEW, 1.1),
    Service(2, 8, _SOME, 1.2),
    Service(2, 16, _FEW, 1.2),
    Service(2, 16, _SOME, 1.4),
    Service(2, 24, _FEW, 1.4),
    Service(3, 8, _FEW, 1.4),
    Service(3, 8, _SOME, 1.5),
    Service(3, 16, _SOME, 1.6),
    Service(3, 24, _SOME, 1.7),
)
