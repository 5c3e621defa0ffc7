"""Drives for the pictures' tests."""

from drives.calc.catalog.tables import Catalog
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.solver import solve


def element(name, kind, **keys):
    return {"id": name, "type": kind, **keys}


def scheme(*elements, motor=None, groups=(), **more):
    return {
        "format": 1,
        "motor": motor or {},
        "elements": list(elements),
        "groups": list(groups),
    } | more


def solved(document):
    return solve(read_scheme(document), Catalog())


def belt_and_gearbox():
    """The first exercise: 6.525 kW at the motor, 4.937 kW and 1.178 kW at the outputs."""
    return scheme(
        element("K", "flat_belt", ratio=2.8, efficiency=0.96),
        element("Z12", "spur", ratio=2.5, efficiency=0.98),
        element("S1", "output", torque=440),
        element("Z34", "spur", efficiency=0.98, after="Z12"),
        element("S2", "output", torque=210),
        motor={"speed": 750},
        groups=[{"id": "R", "elements": ["Z12", "Z34"], "ratio": 5}],
        conventions={"torque_constant": 9549},
    )


def three_gears(second_driver):
    """The second exercise, where z1 drives both gears, or the third, where z2 is an idler."""
    after = {"z1": "F", "z2": "A"}[second_driver]
    return scheme(
        element("F", "friction", ratio=2, efficiency=0.96),
        element("S1", "output", power=2),
        element("A", "spur", ratio=2.75, efficiency=0.98, driver="z1", driven="z2"),
        element("S2", "output", power=2.2),
        element(
            "B", "spur", ratio=2.25, efficiency=0.98, driver=second_driver, driven="z3", after=after
        ),
        element("S3", "output", power=2.5),
        motor={"speed": 1000},
    )


def chain_conveyor():
    return scheme(
        element("M", "coupling", efficiency=0.995),
        element("R", "reducer", ratio=40, efficiency=0.96),
        element("C", "chain", efficiency=0.9),
        element("B", "bearings", efficiency=0.99),
        element("S", "output", power=1.5, speed=10),
        motor={"speed": 1000},
    )


def worm_hoist():
    return scheme(
        element("M", "coupling", efficiency=0.98),
        element("W", "worm", ratio=30, efficiency=0.75),
        element("S", "output", machine="hoist", mass=500, velocity=0.5),
        motor={"speed": 1440},
        groups=[{"id": "R", "elements": ["W"]}],
    )


TEXTBOOK = {
    "belt and gearbox": belt_and_gearbox(),
    "shared pinion": three_gears("z1"),
    "idler": three_gears("z2"),
    "chain conveyor": chain_conveyor(),
    "worm hoist": worm_hoist(),
}
