"""A warm PDF against Typst on a plain page. The target is at most 3 times.

python -m benchmarks.documents

Typst caches what it has typeset, so every call here uses new numbers, as each student's does.
"""

from __future__ import annotations

import itertools
import os
from typing import Any

import typst

from benchmarks.scratch import on_a_scratch_site
from benchmarks.timing import best_times

_CLASS_SIZE = 200
_BASELINE = "a plain page"


def exercise(number: int) -> dict[str, Any]:
    """A belt and a two-stage reducer with two outputs, whose solution takes three pages."""
    return {
        "format": 1,
        "conventions": {"torque_constant": 9549},
        "motor": {"speed": 700 + number},
        "elements": [
            {"id": "K", "type": "flat_belt", "ratio": 2 + number % 17 / 10, "efficiency": 0.96},
            {"id": "Z12", "type": "spur", "ratio": 3, "efficiency": 0.98},
            {"id": "S1", "type": "output", "torque": 400 + number},
            {"id": "Z34", "type": "spur", "after": "Z12", "efficiency": 0.98},
            {"id": "S2", "type": "output", "torque": 200 + number},
        ],
        "groups": [{"id": "R", "elements": ["Z12", "Z34"], "ratio": 10}],
    }


def measure() -> None:
    from drives.calc.catalog.tables import Catalog
    from drives.calc.schema.scheme_reader import read_scheme
    from drives.calc.solver import solve
    from drives.render.documents import Handout, answer_key_pdf, task_sheets_pdf
    from drives.render.documents.formats import FORMATS
    from drives.render.documents.printout import printout
    from drives.render.voice import Voice

    voice, catalog, counter = Voice(), Catalog(), itertools.count()
    fonts = typst.Fonts(include_system_fonts=False)
    solved = [solve(read_scheme(exercise(number)), catalog) for number in range(1000)]
    solutions = itertools.cycle(solved)

    def plain_page(**options: Any) -> object:
        source = f"{next(counter)} #lorem(600)".encode()
        return typst.compile(source, ignore_system_fonts=True, **options)

    def document(extension: str) -> bytes:
        return FORMATS[extension](printout(next(solutions), voice))

    def tasks() -> list[Handout]:
        return [Handout(next(solutions)) for _ in range(_CLASS_SIZE)]

    times = best_times(
        {
            _BASELINE: plain_page,
            "a plain page, its fonts already loaded": lambda: plain_page(font_paths=fonts),
            "the solution as PDF, 3 pages": lambda: document("pdf"),
            "the solution as DOCX": lambda: document("docx"),
            "the solution as HTML": lambda: document("html"),
        }
    )
    for name, handout in (
        (f"{_CLASS_SIZE} task sheets", task_sheets_pdf),
        ("their key", answer_key_pdf),
    ):
        start = sum(os.times()[:4])  # a long document is set in a child process
        handout(tasks(), voice, "Homework")
        times[name] = sum(os.times()[:4]) - start
    for name, seconds in times.items():
        print(
            f"{name:42}{seconds * 1000:9.1f} ms{seconds / times[_BASELINE]:8.2f} times {_BASELINE}"
        )


if __name__ == "__main__":
    on_a_scratch_site(measure)
