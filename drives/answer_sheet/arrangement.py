"""Where on the sheet each quantity has its box: in the shaft table, above it, or out of sight."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from drives.calc import marking
from drives.calc.choosing import ChosenDesign
from drives.calc.marking import SheetLine
from drives.calc.marking.directions import known_directions
from drives.calc.marking.lines import line_for
from drives.calc.marking.standard_ratios import is_open_ratio
from drives.calc.modelling import sections
from drives.calc.modelling.expressions import Number, Ref
from drives.calc.modelling.shafts import shaft_quantities
from drives.calc.physics.approach import approach_to
from drives.calc.planning.planner import CHECK_SUFFIX
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID
from drives.calc.solution import Solution, Step
from drives.render.worksheet.lines import Scribe

_OWN_CHOICES = sections.Section("own_choices", msg("What you chose"), 0)
_FEWEST_ASKED_CELLS = 4
_OF_A_MACHINE = ("power", "speed", "required_ratio", "actual_speed", "speed_deviation")
_OF_THE_MOTOR = ("required_power", "designation", "speed")


@dataclass(frozen=True, slots=True)
class Arrangement:
    before: tuple[SheetLine, ...]  # all the lines, on a sheet without the table
    cells: tuple[SheetLine, ...]
    after: tuple[SheetLine, ...]
    others: tuple[SheetLine, ...]  # quantities that the worked solution has no line for
    main: frozenset[str]  # the lines that are always in sight


def table_ids(solution: Solution) -> list[str]:
    """The cells of the shaft table that follow from the givens, shaft by shaft."""
    rows = shaft_quantities(solution.layout)
    return [name for row in rows for name in row.cells.values() if name in solution.values]


def answerable(solution: Solution) -> list[str]:
    """Every id that the marking accepts."""
    return [*solution.values, *known_directions(solution.layout)]


def undecided(solution: Solution) -> tuple[str, ...]:
    """The motor and the ratios that an unfinished course project leaves to the sheet."""
    model = solution.plan.model
    if solution.status != "incomplete" or not approach_to(model).designing:
        return ()
    stages = (f"{name}.ratio" for name in solution.layout.elements)
    names = (
        *(f"{MOTOR_ID}.{key}" for key in ("designation", "speed")),
        *(name for name in stages if name in model.quantities and is_open_ratio(model, name)),
    )
    return tuple(name for name in names if model.has(name) and name not in solution.values)


def can_have_table(solution: Solution) -> bool:
    return len(solution.layout.shafts) > 1 and len(table_ids(solution)) > 1


def suits_table(solution: Solution, asked: Collection[str] | None = None) -> bool:
    """Whether the task is a course project's, which ends in a table of shafts."""
    if not can_have_table(solution):
        return False
    is_project = solution.layout.by_shaft or approach_to(solution.plan.model).designing
    if asked is None and not solution.scheme.wanted:
        return is_project
    cells = set(table_ids(solution)) & set(solution.wanted if asked is None else asked)
    return is_project and len(cells) >= _FEWEST_ASKED_CELLS


def arrange(
    solution: Solution,
    asked: Collection[str] | None,
    typed: Collection[str],
    own: Sequence[str],
    *,
    as_table: bool,
) -> Arrangement:
    """Arrange the ``asked`` ids, or else everything.

    ``typed`` are the ids that have answers, and ``own`` those that the student is to decide.
    """
    lines = [_own_line(solution, name) for name in own]
    lines += [line for line in _lines(solution, asked) if line.id not in own]
    cells = (name for name in table_ids(solution) if as_table and name not in own)
    in_table = [name for name in cells if asked is None or name in asked]
    rest = [line for line in lines if line.id not in in_table]
    last = sections.SPEEDS.order if as_table else float("inf")
    main = {line.id for line in lines if line.final or asked is not None} | set(own)
    if as_table:
        main.update(step.id for step in solution.steps if is_of_chapter(solution, step))
    placed = [*(line.id for line in rest), *in_table]
    return Arrangement(
        before=tuple(line for line in rest if line.section.order < last),
        cells=tuple(line_for(solution, name) for name in in_table),
        after=tuple(line for line in rest if line.section.order >= last),
        others=tuple(_others(solution, placed, typed)) if asked is None else (),
        main=frozenset(main),
    )


def _own_line(solution: Solution, name: str) -> SheetLine:
    quantity = solution.plan.model.quantities[name]
    return SheetLine(name, quantity.owner, quantity.kind, _OWN_CHOICES, final=False)


def is_of_chapter(solution: Solution, step: Step) -> bool:
    """Whether the step is one of the few that every course project has beside its table."""
    owner, _, key = step.id.rpartition(".")
    if step.is_check or isinstance(step.expression, Number):
        return False
    if owner == MOTOR_ID:
        return key in _OF_THE_MOTOR and not solution.scheme.motor.has(key)
    if owner in solution.layout.outputs:
        return key in _OF_A_MACHINE and not isinstance(step.expression, Ref)
    return key == "ratio" or (owner == DRIVE_ID and key == "efficiency")


def lines_in_order(solution: Solution) -> Sequence[SheetLine]:
    return solution.lines if isinstance(solution, ChosenDesign) else marking.lines_of(solution)


def open_choices(solution: Solution) -> tuple[str, ...]:
    """The ids that the solution holds as givens, although they are the student's to choose."""
    return solution.task.ids if isinstance(solution, ChosenDesign) else ()


def choice_caption(scribe: Scribe, name: str) -> str | None:
    """The name of an efficiency that is chosen once for several elements."""
    solution = scribe.solution
    for choice in solution.task.efficiencies if isinstance(solution, ChosenDesign) else ():
        if choice.id == name and len(choice.elements) > 1:
            return scribe.voice.say(msg("{part}: efficiency", part=choice.name))
    return None


def _lines(solution: Solution, ids: Collection[str] | None) -> list[SheetLine]:
    printed = {line.id: line for line in lines_in_order(solution)}
    if ids is None:
        return list(printed.values())
    others = (line_for(solution, name) for name in ids if name not in printed)
    return [*(line for name, line in printed.items() if name in ids), *others]


def _others(solution: Solution, placed: list[str], typed: Collection[str]) -> Iterator[SheetLine]:
    """One box for each quantity that has none yet, and one for each id that has an answer."""
    model = solution.plan.model
    has_box = {*placed, *(model.aliases.get(name, name) for name in placed)}
    place = {name: at for at, name in enumerate((MOTOR_ID, *solution.layout.elements))}
    names = sorted(answerable(solution), key=lambda n: place.get(n.rpartition(".")[0], len(place)))
    for name in names:
        is_new = name not in has_box and name not in model.aliases and _is_real(solution, name)
        if is_new or (name in typed and name not in placed):
            yield line_for(solution, name)


def _is_real(solution: Solution, name: str) -> bool:
    """Nobody writes down the ratio of a pair of bearings, or a check of the solver's own."""
    owner, _, key = name.rpartition(".")
    element = solution.layout.elements.get(owner)
    if element and not element.traits.begins_shaft and key in ("ratio", "direction"):
        return key == "direction" and element.is_output
    if element and element.is_output and key == "efficiency":
        return element.has(key)
    return not name.endswith(CHECK_SUFFIX)
