"""The section of one stage's sizes and forces."""

from __future__ import annotations

from collections.abc import Sequence

from drives.calc.design.retracing import marked_as_chosen
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import Element
from drives.calc.solution import Solution
from drives.render.documents.report import sources
from drives.render.documents.report.author import Author
from drives.render.worksheet.lines import Line

_OF_A_CHAIN = ("pitch", "breaking_load")


def stage_sections(solution: Solution) -> dict[str, str]:
    """The stages' ids, by the codes of their sections."""
    every = (chapter.section for chapter in solution.chapters)
    return {section.code: section.owner for section in every if section.owner}


def write_stage(author: Author, stage: Element, lines: Sequence[Line]) -> None:
    solution = author.solution
    is_first = stage.id == next(iter(stage_sections(solution).values()))
    if is_first and _are_sizes_chosen(solution):
        caveat = msg(
            "The main sizes of the transmissions are preliminary, and are to be confirmed by a "
            "strength calculation."
        )
        author.manuscript.paragraph(author.write(caveat))
    read = [
        line.id
        for line in lines
        if len(line.parts) == 1 and line.id.rpartition(".")[2] in _OF_A_CHAIN
    ]
    if read and "designation" in stage.settings:
        opening = author.write(
            msg("We take the chain {designation} {source}, with these figures:"),
            designation=stage.settings["designation"],
            source=author.manuscript.cite(sources.of_chain(solution, stage)),
        )
        author.manuscript.dashes(opening, [author.named(name) for name in read])
        lines = [line for line in lines if line.id not in read]
    author.lines(lines)


def _are_sizes_chosen(solution: Solution) -> bool:
    keys = {name.rpartition(".")[2] for name in marked_as_chosen(solution.scheme)}
    return not keys.isdisjoint(("module", "centre_distance"))
