"""The solver beside its peers, and against itself on a drive ten times as large.

Needs the `peers` dependency group. Every time is the best of several rounds of process CPU time.
"""

import random
from functools import partial
from typing import Any

from benchmarks.scratch import on_a_scratch_site
from benchmarks.timing import best_times
from drives.calc.solution import Solution
from drives.calc.solver import forget_plans, solve_document
from drives.shipped_catalog import shipped_catalog

TEETH = ((20, 50), (18, 54), (16, 64))
LINES = 30


def three_stages() -> dict[str, Any]:
    stages = [
        {"id": f"Z{n}", "type": "spur", "driver_teeth": a, "driven_teeth": b, "efficiency": 0.98}
        for n, (a, b) in enumerate(TEETH)
    ]
    output = {"id": "S", "type": "output", "torque": 440}
    return {"format": 1, "motor": {"speed": 1450}, "elements": [*stages, output]}


def tree(size: int, *, branching: bool) -> dict[str, Any]:
    """One path, or a comb with an output on every shaft: the worst case for path products."""
    dice = random.Random(size)
    elements: list[dict[str, Any]] = []
    for number in range(size):
        if number == size - 1 or (branching and number % 2):
            elements.append({"id": f"S{number}", "type": "output", "torque": 10})
        else:
            ratio = round(dice.uniform(0.9, 1.2), 2)
            elements.append(
                {"id": f"E{number}", "type": "spur", "ratio": ratio, "efficiency": 0.99}
            )
    return {"format": 1, "motor": {"speed": 1450}, "elements": elements}


def solve(document: dict[str, Any], *, planning: bool = False) -> Solution:
    if planning:
        forget_plans()
    solution = solve_document(document, shipped_catalog())
    assert isinstance(solution, Solution)
    assert solution.status == "solved"
    assert solution.steps
    return solution


def render(document: dict[str, Any]) -> int:
    from drives.render.formats.mathml import math_parts
    from drives.render.voice import Voice
    from drives.render.worksheet.blocks import worksheet

    sheet = worksheet(solve(document), Voice())
    lines = [line for block in sheet.blocks for line in block.lines]
    assert "".join(piece for line in lines for piece in math_parts(line))
    return len(lines)


def gearpy_drive() -> None:
    """The same gears, built and solved for the shortest run that gearpy takes: two instants."""
    from gearpy import units
    from gearpy.mechanical_objects import DCMotor, SpurGear
    from gearpy.powertrain import Powertrain
    from gearpy.solver import Solver
    from gearpy.utils import add_fixed_joint, add_gear_mating

    inertia = units.InertiaMoment(0.01, "kgm^2")
    last = motor = DCMotor(
        name="motor",
        inertia_moment=inertia,
        no_load_speed=units.AngularSpeed(1500, "rpm"),
        maximum_torque=units.Torque(100, "Nm"),
    )
    for number, teeth in enumerate(TEETH):
        driver, driven = (
            SpurGear(name=f"{number}.{count}", n_teeth=count, inertia_moment=inertia)
            for count in teeth
        )
        add_fixed_joint(master=last, slave=driver)
        add_gear_mating(master=driver, slave=driven, efficiency=0.98)
        last = driven
    last.external_torque = lambda time, angular_position, angular_speed: units.Torque(440, "Nm")
    powertrain = Powertrain(motor=motor)
    last.angular_position = units.AngularPosition(0, "rad")
    last.angular_speed = units.AngularSpeed(48, "rpm")
    Solver(powertrain=powertrain).run(
        time_discretization=units.TimeInterval(0.001, "sec"),
        simulation_time=units.TimeInterval(0.0011, "sec"),
    )


def efficalc_report() -> None:
    from efficalc import Calculation, Input
    from efficalc.report_builder import ReportBuilder

    def calculation() -> None:
        power, efficiency = Input("P_0", 6.5, "kW"), Input(r"\eta", 0.98)
        for number in range(LINES):
            power = Calculation(f"P_{{{number + 1}}}", power / efficiency, "kW")

    ReportBuilder(calculation).get_html_as_str()


def measure() -> None:
    drive = three_stages()
    times = best_times(
        {
            "solve": lambda: solve(drive),
            "plan": lambda: solve(drive, planning=True),
            "gearpy": gearpy_drive,
            "render": lambda: render(drive),
            "efficalc": efficalc_report,
        }
    )
    for name, seconds in times.items():
        print(f"{name:10}{seconds * 1000:8.2f} ms")
    print(f"gearpy / solving: {times['gearpy'] / times['solve']:.1f} (at least 1)")
    print(f"gearpy / planning a new structure and solving: {times['gearpy'] / times['plan']:.1f}")
    ratio = times["efficalc"] / times["render"]
    print(f"efficalc's {LINES} lines / our {render(drive)}: {ratio:.1f} (at least 25)")
    for shape, branching in ("one path", False), ("a comb", True):
        small, large = tree(20, branching=branching), tree(200, branching=branching)
        planned = partial(solve, planning=True)
        pair = best_times({"small": partial(planned, small), "large": partial(planned, large)}, 30)
        growth = pair["large"] / pair["small"]
        print(
            f"200 elements / 20, {shape}: {growth:.1f} (at most 15), {pair['large'] * 1000:.0f} ms"
        )


if __name__ == "__main__":
    on_a_scratch_site(measure)
