"""How the total ratio was split among the stages, and why in this way."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from drives.calc.design.retracing import Retraced
from drives.calc.design.standard_values import options_for
from drives.calc.design.task import DesignTask, fit_within
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.sizing.ratio_bands import Stage
from drives.render.documents.prose import Prose
from drives.render.documents.report import sources
from drives.render.documents.report.author import Author
from drives.render.documents.report.efficiencies import spelled_span
from drives.render.worksheet.lines import Line
from drives.render.worksheet.shaft_table import UNKNOWN

_FITS = {
    "recommended": msg("the {value} lies in the recommended range of {low} to {high} {source}."),
    "possible": msg(
        "the {value} is outside the recommended range of {low} to {high} {source}, but can "
        "still be built."
    ),
    "impossible": msg("the {value} is outside the recommended range of {low} to {high} {source}."),
}


def write_recommended_ratios(author: Author, task: DesignTask) -> None:
    manuscript, write = author.manuscript, author.write
    sentence = msg(
        "The speeds that suit the motor follow from the ratios recommended for the stages "
        "{source}, which are listed in Table {table}."
    )
    source = manuscript.cite(sources.KINEMATICS)
    manuscript.paragraph(write(sentence, source=source, table=manuscript.next_table))
    headings = (msg("Quantity"), msg("Symbol"), msg("Recommended values"), msg("Largest value"))
    rows = (
        (
            author.names.of(stage.ratio_id),
            (author.scribe.sign(stage.ratio_id),),
            spelled_span(
                author, (stage.band.low, stage.band.high) if stage.band else None, Kind.RATIO
            ),
            spelled_span(author, (stage.band.largest,) * 2, Kind.RATIO) if stage.band else UNKNOWN,
        )
        for stage in task.transmissions
    )
    title = manuscript.voice.say(msg("Recommended ratios of the stages"))
    manuscript.table(title, [write(each) for each in headings], rows)


def write_split(author: Author, lines: Sequence[Line], retraced: Retraced) -> None:
    """The worksheet's lines of the ratios, with the choices after the total that they share."""
    task = retraced.task
    stages = {each.ratio_id for each in (*task.stages.values(), *task.transmissions)}
    for line in lines:
        if stages.intersection(line.uses):
            stages.add(line.id)
    author.lines(line for line in lines if line.id not in stages)
    chosen = [each for each in task.stages.values() if each.ratio_id in author.waiting]
    computed = [each for each in task.transmissions if each.ratio_id in {n.id for n in lines}]
    if chosen:
        author.manuscript.paragraph(*_principle(author, retraced))
    for stage in chosen:
        author.manuscript.paragraph(*_adoption(author, stage, task))
    if chosen:
        author.manuscript.paragraph(*_remainders(author, task, computed, lines))
    author.lines(line for line in lines if line.id in stages)
    author.manuscript.paragraph(*(_fit(author, each, named=True) for each in computed))


def _principle(author: Author, retraced: Retraced) -> Iterator[Prose]:
    values, stages = author.solution.values, retraced.task.transmissions
    if len(stages) < 2:
        return
    yield author.write(msg("We split the total ratio among the stages."))
    best = retraced.usual.splits[0] if retraced.usual and retraced.usual.splits else None
    if best and all(
        math.isclose(best.ratios[each.id], values[each.ratio_id], rel_tol=1e-3) for each in stages
    ):
        yield author.write(
            msg(
                "Of the splits that the standard ratios allow, we take the one that best agrees "
                "with the recommended ranges of the stages."
            )
        )
    elif all(
        fit_within(each.band, values[each.ratio_id]) == "recommended"
        for each in stages
        if each.band
    ):
        yield author.write(msg("The split is to keep every stage in its recommended range."))


def _adoption(author: Author, stage: Stage, task: DesignTask) -> Iterator[Prose]:
    ratio, source = author.solution.values[stage.ratio_id], ""
    sentence = msg("For the {name} we take {value}.")
    standard = options_for(stage, task).ratios if stage.band else ()
    if any(math.isclose(each, ratio) for each in standard):
        sentence = msg("For the {name} we take {value} from the standard series {source}.")
        source = author.manuscript.cite(sources.of_ratio(stage))
    name, value = author.names.of(stage.ratio_id), author.stated(stage.ratio_id)
    author.explained.add(author.scribe.sign(stage.ratio_id))
    yield author.write(sentence, name=name, value=value, source=source)
    if not stage.members:
        yield _fit(author, stage, named=False)


def _remainders(
    author: Author, task: DesignTask, computed: Sequence[Stage], lines: Sequence[Line]
) -> Iterator[Prose]:
    from_wheels = {line.id for line in lines if any(".driver_" in name for name in line.uses)}
    for stage in computed:
        if stage.id in task.stages:
            sentence: Text = msg(
                "the {name} takes up what is left, so that the required speed is met exactly."
            )
            if stage.ratio_id in from_wheels:
                sentence = msg(
                    "the {name} is set by its wheels, whose sizes are chosen to bring the speed "
                    "near the required one."
                )
            elif stage.is_open_drive and not stage.ratio_series:
                sentence = msg(
                    "the {name} is not bound to a standard series. It takes up what is left, so "
                    "that the required speed is met exactly."
                )
            yield author.write(sentence, name=author.names.of(stage.ratio_id))


def _fit(author: Author, stage: Stage, *, named: bool) -> Prose:
    if stage.band is None:
        return ()
    value = author.write(msg("value taken"))
    if named:
        value = author.write(msg("value found, {value},"), value=author.stated(stage.ratio_id))
    return author.write(
        _FITS[fit_within(stage.band, author.solution.values[stage.ratio_id])],
        value=value,
        low=author.scribe.voice.number(stage.band.low, Kind.RATIO, exact=True),
        high=author.scribe.voice.number(stage.band.high, Kind.RATIO, exact=True),
        source=author.manuscript.cite(sources.KINEMATICS),
    )
