"""The figures that one calculator hands on to the later ones of the same work.

They travel in the address, and fill the boxes that the address does not name itself.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any
from urllib.parse import urlencode

from drives.calc.quantities.reading import read_quantity
from drives.calc.solution import Solution
from drives.forms.fields import as_typed
from drives.pages.calculators import contents
from drives.pages.calculators.calculator import Calculator

Figures = dict[str, str]  # texts for boxes, by the name of the figure

PREFIX = "from."
_SYNCHRONOUS_SPEEDS = (750, 1000, 1500, 3000)
# A box holds the figure of its own name, but for these.
_FIGURE_OF = {
    "R.speed": "S.speed",
    "R.torque": "S.torque",
    "Z12.torque": "S.torque",
}
# The first step's guess must not overrule the catalog's efficiency, nor an example's motor ours.
_OWN_BOXES = {("selection", "R.efficiency"), ("duty", "motor.rated_power")}
# By calculator: the figures among its results, each with the id of its quantity.
_RESULTS = {
    "machine": {
        "S.speed": "S.speed",
        "S.torque": "R.torque",
        "motor.required_power": "motor.power",
    },
    "duty": {"motor.duty.percent": "motor.cyclic_duration"},
    "motor": {"motor.speed": "motor.speed"},
    "inertia": {"class": "R.load_class"},
    "service-factor": {"R.service_factor": "R.service_factor"},
    "selection": {
        name: name
        for name in (
            "R.efficiency",
            "R.thermal_power",
            "R.output_radial_limit",
            "R.input_radial_limit",
        )
    },
    "stages": {
        "pairs": "G.stages",
        "Z.target_ratio": "Z12.ratio",
        **{name: name for name in ("Z12.ratio", "Z34.ratio", "Z56.ratio")},
    },
    "nominal-torque": {"G.nominal_torque": "G.nominal_torque"},
}


def figure_of(calculator: Calculator, box: str) -> str | None:
    return None if (calculator.slug, box) in _OWN_BOXES else _FIGURE_OF.get(box, box)


def received(query: Mapping[str, Any], longest: int) -> Figures:
    every = _figures_from(contents.CALCULATORS.values())
    return {name: str(query[PREFIX + name])[:longest] for name in every if PREFIX + name in query}


def as_query(figures: Figures) -> str:
    return urlencode({PREFIX + name: text for name, text in figures.items()})


def handed_on(
    calculator: Calculator, earlier: Figures, texts: Mapping[str, str], solution: Solution | None
) -> Figures:
    """What the later calculators can use. ``texts`` holds this one's boxes that are in sight."""
    typed = {name: text for box, text in texts.items() if (name := figure_of(calculator, box))}
    results = _RESULTS.get(calculator.slug, {})
    figures = {name: text for name, text in earlier.items() if name not in results} | typed
    if solution:
        figures |= {
            name: _written(solution, quantity)
            for name, quantity in results.items()
            if quantity in solution.values and not typed.get(name)
        }
        if further := _FURTHER.get(calculator.slug):
            figures |= further(figures, solution)
    usable = _figures_from(contents.later(calculator))
    return {name: text for name, text in figures.items() if name in usable}


def _after_machine(figures: Figures, solution: Solution) -> Iterator[tuple[str, str]]:
    # A fan has no moving mass, and must not be given the next example's.
    yield from ((name, figures.get(name, "")) for name in ("S.mass", "S.velocity"))
    speed = solution.values.get("motor.speed", 0)
    if synchronous := next((each for each in _SYNCHRONOUS_SPEEDS if 0 < speed <= each), None):
        yield "motor.synchronous_speed", str(synchronous)


def _after_teeth(figures: Figures, solution: Solution) -> Iterator[tuple[str, str]]:
    """The stage whose ratio was the target now has the ratio of its whole teeth."""
    stages = ("Z12.ratio", "Z34.ratio", "Z56.ratio")
    target = figures.get("Z.target_ratio")
    stage = next((name for name in stages if target and figures.get(name) == target), None)
    if stage and "Z.ratio" in solution.values:
        yield stage, _written(solution, "Z.ratio")


def _after_torque(figures: Figures, solution: Solution) -> Iterator[tuple[str, str]]:
    yield "known", "S.torque"


_FURTHER: dict[str, Callable[[Figures, Solution], Iterator[tuple[str, str]]]] = {
    "machine": _after_machine,
    "teeth": _after_teeth,
    "nominal-torque": _after_torque,
}


def _figures_from(calculators: Iterable[Calculator]) -> dict[str, None]:
    names = (figure_of(each, box.name) for each in calculators for box in each.boxes)
    return dict.fromkeys(filter(None, names))


def _written(solution: Solution, name: str) -> str:
    """To five digits. Three decimals get a fourth where they could be read as thousands."""
    text, quantity = as_typed(float(f"{solution.values[name]:.5g}")), solution.quantity(name)
    assert quantity is not None
    return text + "0" * bool(read_quantity(text, quantity.kind, check_range=False).question)
