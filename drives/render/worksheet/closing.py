"""What closes a section of the solution: its tables and pictures."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from drives.calc.modelling import sections
from drives.calc.modelling.sections import Section
from drives.calc.planning.outline import Chapter
from drives.render.exhibits import Exhibit
from drives.render.worksheet import load_graph, stage_summaries
from drives.render.worksheet.lines import Scribe

# Each is asked about every section, and gives nothing for a section that is not its own.
_MAKERS: tuple[Callable[[Scribe, Section], Iterable[Exhibit]], ...] = (
    stage_summaries.of_stage,
    stage_summaries.of_shafts,
    load_graph.load_graphs,
)


def exhibits_of(scribe: Scribe, section: Section) -> tuple[Exhibit, ...]:
    if scribe.solution.status == "contradictory":
        return ()
    return tuple(exhibit for make in _MAKERS for exhibit in make(scribe, section))


def place_of_shaft_table(chapters: Sequence[Chapter]) -> int:
    """The shaft table closes the kinematics: only stages, shafts and checks may follow it."""
    found = len(chapters)
    for place in reversed(range(len(chapters))):
        section = chapters[place].section
        if section.owner or section is sections.SHAFT_DIAMETERS:
            found = place
        elif section is not sections.CHECKS:
            break
    return found
