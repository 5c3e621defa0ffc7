"""The table of the elements' efficiencies, beside the ranges that they are taken from."""

from __future__ import annotations

import math
from collections.abc import Iterator

from drives.calc.design.builds import builds_for
from drives.calc.design.retracing import Retraced
from drives.calc.modelling.expressions import Expression, Number, Product, Ref, Sum
from drives.calc.physics.efficiencies import WormEfficiency
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema.element_types import Family
from drives.calc.solution import Solution
from drives.render.documents.prose import Prose
from drives.render.documents.report import sources
from drives.render.documents.report.author import Author
from drives.render.worksheet.shaft_table import UNKNOWN

Span = tuple[float, float]


def listed_efficiencies(solution: Solution) -> list[str]:
    """The ids of those that the student takes. Outside a design, a given one is the task's."""
    is_design = solution.scheme.motor.has("catalog") or bool(solution.scheme.chosen)
    parts = {part.id: part for part in solution.scheme.parts()}
    owners = (*solution.layout.elements, *(group.id for group in solution.scheme.groups))
    return [
        name
        for owner in owners
        if owner not in solution.layout.outputs
        and parts[owner].has("efficiency")
        and (name := f"{owner}.efficiency") in solution.values
        and (is_design or name not in solution.givens)
    ]


def write_efficiencies(author: Author, retraced: Retraced | None) -> None:
    manuscript, scribe, write = author.manuscript, author.scribe, author.write
    names = listed_efficiencies(author.solution)
    distinct = {(scribe.sign(name), scribe.spelled(name)): name for name in reversed(names)}
    names = [name for name in names if name in distinct.values()]
    if not names:
        return
    spans = {name: _span(author.solution, name) for name in names}
    headings = [write(each) for each in (msg("Quantity"), msg("Symbol"), msg("Value taken"))]
    rows: list[list[Prose | str]] = [
        [author.names.of(name), (scribe.sign(name),), scribe.spelled(name)] for name in names
    ]
    sentence, source = (
        msg("The efficiencies of the drive's elements are listed in Table {table}."),
        "",
    )
    if any(spans.values()):
        source = manuscript.cite(sources.KINEMATICS)
        sentence = msg(
            "The efficiencies taken for the drive's elements are listed in Table {table}, beside "
            "the ranges recommended in {source}."
        )
        headings.insert(2, write(msg("Recommended values")))
        for name, row in zip(names, rows, strict=True):
            row.insert(2, spelled_span(author, spans[name], Kind.EFFICIENCY))
    middles = all(name not in author.solution.givens for name in names)
    manuscript.paragraph(
        write(sentence, table=manuscript.next_table, source=source),
        write(msg("The middle of each range is taken.")) if middles else (),
    )
    manuscript.table(scribe.voice.say(msg("Efficiencies of the drive's elements")), headings, rows)
    if retraced:
        manuscript.paragraph(*_by_ratio(author, retraced))


def _by_ratio(author: Author, retraced: Retraced) -> Iterator[Prose]:
    """Why a worm or a bought reducer has this efficiency, where its ratio has settled it."""
    values = author.solution.values
    ratios = {
        name: values[f"{name}.ratio"]
        for name in author.solution.layout.elements
        if f"{name}.ratio" in values
    }
    for build in builds_for(retraced.task, ratios):
        if math.isclose(build.efficiency, values[f"{build.stage}.efficiency"]):
            stage = author.solution.layout.elements[build.stage]
            sentence = msg(
                "the {name} is taken for the number of stages that its ratio needs: {count}."
            )
            if stage.family is Family.WORM:
                sentence = msg(
                    "the {name} is taken for the number of starts that its ratio needs: {count}."
                )
            name = author.names.of(f"{stage.id}.efficiency")
            yield author.write(sentence, name=name, count=str(build.count))


def spelled_span(author: Author, span: Span | None, kind: Kind) -> str:
    ends = dict.fromkeys(span or ())
    return "…".join(author.scribe.voice.number(end, kind, exact=True) for end in ends) or UNKNOWN


def _span(solution: Solution, name: str) -> Span | None:
    if recommended := solution.plan.model.ranges.get(name):
        return _evaluated(solution, recommended.low, recommended.high)
    match next((move.expression for move in solution.plan.moves if move.id == name), None):
        case Ref(same):
            return _span(solution, same)
        case Product((Sum((low, high)),), _):
            return _evaluated(solution, low, high)
        case WormEfficiency() as table:
            return _evaluated(solution, table.column("low"), table.column("high"))
        case Number(value):
            return value, value
    return None


def _evaluated(solution: Solution, low: Expression, high: Expression) -> Span:
    return float(low.evaluate(solution.values)), float(high.evaluate(solution.values))
