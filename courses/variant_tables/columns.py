"""Settles what each column of a table of variants holds, with the teacher's corrections."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalogs.spreadsheets import Corrections, Understanding
from catalogs.spreadsheets.errors import matched_twice, shortened
from catalogs.spreadsheets.understanding import listed, shown_columns, side_by_side
from courses.variant_tables.figures import has_figures
from courses.variant_tables.layout import VARIANT, TableLayout, begins_group
from courses.variant_tables.values import GivenColumn, given_column
from drives.calc.modelling.model import part_name
from drives.calc.solution import Solution
from drives.render.voice import Voice

_UNUSED = "none"


@dataclass(frozen=True)
class ColumnGroup:
    """The whole table, or one of its parts that stand side by side, each with its own numbers."""

    places: range
    numbers_at: int | None
    givens: Mapping[int, GivenColumn]


def understand_columns(
    layout: TableLayout, task: Solution, corrections: Corrections
) -> tuple[Understanding, list[ColumnGroup]]:
    width, labels = layout.table.sheet.width, given_labels(task)
    choices = [(VARIANT, _("Variant's number")), *labels.items()]
    understanding = Understanding(layout.table, layout.header, choices, [])
    guessed = _guess(layout, labels, corrections, understanding)
    meanings = corrections.meanings(guessed, choices, width)
    headings = [layout.heading(place) for place in range(width)]
    understanding.columns += shown_columns(headings, meanings, width)
    groups = []
    for places, own in side_by_side(meanings, width, begins_group):
        if len(set(own.values())) < len(own):
            understanding.faults.append(matched_twice())
        givens = {
            place: _given_column(layout, task, place, name, corrections, understanding)
            for place, name in own.items()
            if name != VARIANT
        }
        numbers_at = next((place for place in own if own[place] == VARIANT), None)
        groups += [ColumnGroup(places, numbers_at, givens)] if givens else []
    if not groups and not understanding.questions:
        text = _("No heading names a given of this task. The givens are: %(givens)s.")
        understanding.faults.append(text % {"givens": "; ".join(labels.values())})
    unused = [
        heading
        for place, heading in enumerate(headings)
        if heading and place not in meanings and _has_own_values(layout, place)
    ]
    if unused and groups:
        text = _("Not used: %(list)s. Only the givens of the task's scheme can vary.")
        understanding.notes.append(text % {"list": listed(list(dict.fromkeys(unused)))})
    return understanding, groups


def given_labels(task: Solution) -> dict[str, str]:
    """What the teacher knows each given as: "F — Force (Output S)"."""
    voice, model = Voice.of(task.scheme).about(task), task.plan.model
    return {
        given.id: f"{voice.mention(given.id)} — {voice.say(given.label)} "
        f"({voice.say(part_name(model.parts[given.owner]))})"
        for given in map(model.quantities.__getitem__, task.givens)
    }


def _has_own_values(layout: TableLayout, place: int) -> bool:
    """The word "Variants" over the row of numbers is no column of its own."""
    cells = {row.cell(place) for row in layout.rows} - {""}
    is_over_numbers = place + 1 in layout.numbering and len(cells) == 1
    return bool(cells) and not is_over_numbers


def _guess(
    layout: TableLayout,
    labels: Mapping[str, str],
    corrections: Corrections,
    understanding: Understanding,
) -> dict[int, str]:
    guessed = dict.fromkeys(layout.numbering, VARIANT)
    matches = {place: each for place, each in enumerate(layout.matches) if each.givens}
    outline = dict(sorted((guessed | dict.fromkeys(matches, "given")).items()))
    for _places, group in side_by_side(outline, len(layout.matches), begins_group):
        own = {place: matches[place] for place in group if place in matches}
        by_hand = {corrections.chosen.get(f"column-{place}") for place in group}
        for place, match in own.items():
            rivals = [each for at, each in own.items() if at != place and each.given]
            taken = by_hand | {each.given for each in rivals if each.rank > match.rank}
            taken |= {each.given for each in rivals if not match.given}
            left = [name for name in match.givens if name not in taken]
            is_tied = any(each.given == match.given and each.rank == match.rank for each in rivals)
            if not left or f"column-{place}" in corrections.chosen:
                continue
            if match.given and not is_tied:
                guessed[place] = match.given
                continue
            question = corrections.ask(
                f"set-meaning-{place}",
                _("Which given is “%(column)s”?") % {"column": shortened(layout.heading(place))},
                [*((name, labels[name]) for name in left), (_UNUSED, _("Not used"))],
            )
            understanding.questions.append(question)
            guessed[place] = question.answer
    return guessed


def _given_column(
    layout: TableLayout,
    task: Solution,
    place: int,
    name: str,
    corrections: Corrections,
    understanding: Understanding,
) -> GivenColumn:
    cells = [row.cell(place) for row in layout.rows if row.cell(place) and has_figures(row)]
    has_own_units = bool(cells) and all(
        re.search(r"\d ?(?![πeE])[^\W\d]|[%°]", each) for each in cells
    )
    column = given_column(
        task.plan.model.quantities[name],
        task.values[name],
        layout.matches[place],
        place=place,
        title=layout.heading(place) or str(place + 1),
        typical=None if has_own_units else layout.typical(place),
        corrections=corrections,
    )
    if column.question and column.is_in_doubt:
        understanding.questions.append(column.question)
    elif not has_own_units:
        understanding.columns[place] = replace(understanding.columns[place], unit=column.question)
    return column
