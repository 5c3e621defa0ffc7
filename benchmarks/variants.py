"""Drawing and screening 10,000 variants against gearpy solving as many one by one.

Needs the `peers` dependency group. gearpy's time is that of one drive, multiplied.
"""

from functools import partial

from benchmarks.scratch import on_a_scratch_site
from benchmarks.solver import TEETH, gearpy_drive, solve, three_stages
from benchmarks.timing import best_times

COUNT = 10_000


def measure() -> None:
    from courses.variants.drawing import draw
    from courses.variants.suggestions import suggest_variation
    from courses.variants.variation import Span, Variation
    from drives.gallery import EXAMPLES

    teeth = {f"Z{n}.driven_teeth": Span(3 * z, 4 * z + 5, 1) for n, (z, _) in enumerate(TEETH)}
    wide = Variation({"motor.speed": Span(700, 3000, 10), "S.torque": Span(50, 2000, 5), **teeth})
    gears = solve(three_stages())
    design = solve(next(each for each in EXAMPLES if each.slug == "stepped-load-worm").document)
    jobs = {
        "gearpy's three stages": partial(draw, gears, wide, gears.wanted, 0.01, COUNT),
        "a design with a catalog motor": partial(
            draw, design, suggest_variation(design), design.wanted, 0.01, COUNT
        ),
    }
    times = best_times({**jobs, "gearpy": gearpy_drive}, rounds=5)
    print(f"gearpy, {COUNT} drives: {times['gearpy'] * COUNT:.1f} s")
    for name, job in jobs.items():
        ratio = times["gearpy"] * COUNT / times[name]
        print(
            f"{name}: {job().size} variants in {times[name] * 1000:.0f} ms; "
            f"gearpy / ours: {ratio:.0f} (at least 100)"
        )


if __name__ == "__main__":
    on_a_scratch_site(measure)
