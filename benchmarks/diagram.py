"""The diagram of a 6-stage drive against rendering its solution. The target is at most 2 times.

python -m benchmarks.diagram
"""

from __future__ import annotations

from typing import Any

from benchmarks.scratch import on_a_scratch_site
from benchmarks.timing import best_times

_STAGES = ("v_belt", "helical", "spur", "bevel", "spur", "chain")


def drive(repeats: int = 1) -> dict[str, Any]:
    """A belt, a two-stage gearbox and three open stages; ``repeats`` makes it that much longer."""
    elements: list[dict[str, Any]] = [
        {"id": f"E{place}", "type": kind, "ratio": 2.5 if place < 6 else 1, "efficiency": 0.97}
        for place, kind in enumerate(_STAGES * repeats)
    ]
    return {
        "format": 1,
        "motor": {"speed": 2900},
        "elements": [*elements, {"id": "S", "type": "output", "torque": 2400}],
        "groups": [{"id": "R", "elements": ["E1", "E2"]}],
    }


def measure() -> None:
    from drives.calc.catalog.tables import Catalog
    from drives.calc.schema.scheme_reader import read_scheme
    from drives.calc.solution import Solution
    from drives.calc.solver import solve
    from drives.render.charts import power_flow, shaft_chart
    from drives.render.diagram import Embedding, kinematic_diagram
    from drives.render.diagram.figure import figure_of
    from drives.render.formats.mathml import math_parts
    from drives.render.voice import Voice
    from drives.render.worksheet.blocks import worksheet

    voice, page = Voice(), Embedding(element_link="?edit={}".format)
    solution, longest = (solve(read_scheme(drive(repeats)), Catalog()) for repeats in (1, 33))

    def render_solution() -> object:
        sheet = worksheet(solution, voice)
        blocks = (sheet.given, sheet.wanted, *sheet.blocks, sheet.answer)
        return [math_parts(line) for block in blocks if block for line in block.lines]

    def draw(solved: Solution = solution) -> str:
        return kinematic_diagram(solved.layout, voice, solved.values, page)

    def draw_afresh(solved: Solution = solution) -> str:
        figure_of.cache_clear()
        return draw(solved)

    times = best_times(
        {
            "the solution as MathML": render_solution,
            "the diagram, laid out afresh": draw_afresh,
            "the diagram, of a shape seen before": draw,
            "the power flow": lambda: power_flow(solution.layout, voice, solution.values, page),
            "the shaft chart": lambda: shaft_chart(solution.layout, voice, solution.values, page),
        }
    )
    times |= best_times({"199 elements, laid out afresh": lambda: draw_afresh(longest)}, rounds=3)
    for name, seconds in times.items():
        share = seconds / times["the solution as MathML"]
        print(f"{name:38}{seconds * 1000:8.2f} ms{share:8.2f} times the solution")


if __name__ == "__main__":
    on_a_scratch_site(measure)
