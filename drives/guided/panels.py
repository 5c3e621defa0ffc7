"""What each step shows: its worked lines, and its tables as words and printed numbers."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives import solution_markup
from drives.calc import sections
from drives.calc.design import reach
from drives.calc.design.builds import estimated_stages
from drives.calc.design.candidates import Candidate
from drives.calc.design.layouts import LAYOUTS, Branch, compose
from drives.calc.design.splits import METHODS, Split, methods_for
from drives.calc.design.stages import Stage
from drives.calc.design.task import Demand, Task, solved
from drives.calc.kinds import Kind
from drives.calc.layout import lay_out
from drives.calc.model import part_name
from drives.calc.scheme_reader import read_scheme
from drives.calc.solution import Solution
from drives.calc.text import Text
from drives.guided.other_layouts import fitting_layouts
from drives.guided.progress import Progress, code_of
from drives.render.diagram import Embedding, kinematic_diagram
from drives.render.lines import Line, Scribe
from drives.render.shaft_table import shaft_table
from drives.render.voice import Voice
from drives.render.worksheet import Block, worked_blocks

Context = dict[str, Any]

_TONES = {"recommended": "good", "possible": "warn", "impossible": "bad"}
_SPLITS_ON_A_CARD = 4
_DEVIATION_KEYS = ("actual_speed", "speed_deviation", "deviation_limit")


@lru_cache(maxsize=4)
def layout_tiles(language: str) -> list[Context]:
    voice, tiles = Voice.of(language=language), []
    for code, usual in LAYOUTS.items():
        layout = lay_out(read_scheme(compose([Branch(usual.stages, {})])))
        svg = kinematic_diagram(layout, voice, None, Embedding(prefix=code))
        tiles.append({"code": code, "name": voice.say(usual.name), "svg": SafeString(svg)})
    return tiles


def power(progress: Progress) -> Context:
    survey = progress.task.survey
    doubts = (message.text for message in survey.messages if message.level == "warning")
    return {
        "lines": _lines(survey, [sections.MACHINE.code, sections.REQUIRED_POWER.code]),
        "adopted": _lines(survey, [sections.ADOPTED.code]),
        "warnings": _said(doubts, progress.voice),
        "estimated": [
            progress.voice.say(part_name(each)) for each in estimated_stages(progress.task)
        ],
    }


def ratio_range(progress: Progress) -> Context:
    task, voice = progress.task, progress.voice
    words = {
        "recommended": _("fits the recommended ratios"),
        "possible": _("only outside the recommended ratios"),
        "impossible": _("does not fit"),
    }
    speeds = [
        {
            "speed": voice.amount(speed, Kind.SPEED, exact=True),
            "tone": _TONES[task.fit(speed)],
            "verdict": words[task.fit(speed)],
        }
        for speed in task.synchronous_speeds[:12]
    ]
    none_fits = all(each["tone"] != "good" for each in speeds)
    return {
        "stages": [_stage_heading(stage, task, voice) for stage in _transmissions(task)],
        "lines": _lines(task.survey, [reach.SECTION.code]),
        "speeds": speeds,
        "none_fits": none_fits,
        "other_layouts": fitting_layouts(progress) if none_fits else (),
    }


def motors(progress: Progress) -> Context:
    recommended, reason = progress.recommendation or (None, None)
    chosen, candidates = progress.offered, progress.candidates
    none_fits = not any(each.splits for each in candidates)
    lacks_ratio = none_fits and any(each.speed for each in candidates)
    codes = [sections.MOTOR.code, sections.CHECKS.code]
    if chosen.builds:
        codes.append(sections.REQUIRED_POWER.code)
    return {
        "cards": [
            _card(each, progress) | {"chosen": each is chosen, "recommended": each is recommended}
            for each in candidates
        ],
        "reason": reason and progress.voice.say(reason),
        "recommended": recommended and recommended.solution.choices.get("motor"),
        "none_fits": none_fits,
        "other_layouts": fitting_layouts(progress) if lacks_ratio else (),
        "stage_ids": " · ".join(stage.id for stage in _transmissions(progress.task)),
        "lines": _lines(chosen.solution, codes) if chosen.speed else "",
    }


def splits(progress: Progress) -> Context:
    task, candidate, voice = progress.task, progress.candidate, progress.voice
    chosen = progress.split
    stages = [each for stage in task.stages.values() for each in (stage, *stage.members)]
    deviates = any(
        split.deviation(demand, candidate.speed or 0)
        for split in candidate.splits
        for demand in task.demands
    )
    context: Context = {
        "card": _card(candidate, progress),
        "methods": [
            {"code": code, "text": voice.say(METHODS[code]), "chosen": code == candidate.method}
            for code in methods_for(task)
        ],
        "stages": [_stage_heading(stage, task, voice) for stage in stages],
        "outputs": [demand.output for demand in task.demands] if deviates or not stages else [],
        "rows": [
            {
                "code": split.code,
                "chosen": split is chosen,
                "ratios": [_ratio(stage, split, voice) for stage in stages],
                "deviations": _deviations(candidate, split, progress),
            }
            for split in candidate.splits
        ],
    }
    if document := progress.result:
        solution = solved(document, task.catalog)
        context["lines"] = _lines(solution, [sections.RATIOS.code], *_DEVIATION_KEYS)
    return context


def result(progress: Progress) -> Context:
    task, voice, split = progress.task, progress.voice, progress.split
    context: Context = {"card": _card(progress.candidate, progress)}
    if split is None or progress.result is None:
        return context
    solution = solved(progress.result, task.catalog)
    deviations = _deviations(progress.candidate, split, progress)
    shafts = shaft_table(Scribe(solution, voice))
    troubles = (message.text for message in solution.messages if message.level != "note")
    return context | {
        "solution": solution,
        "document_url": reverse("guided:document", args=[progress.token]),
        "warnings": _said(troubles, voice.about(solution)),
        "lines": _lines(solution, [sections.CHECKS.code], *_DEVIATION_KEYS),
        "shafts": shafts,
        "shaft_rows": shafts and solution_markup.table(shafts),
        "ratios": [
            {"name": voice.say(stage.name)} | _ratio(stage, split, voice)
            for stage in _transmissions(task)
        ],
        "outputs": [
            _output(demand, deviation, solution, voice)
            for demand, deviation in zip(task.demands, deviations, strict=True)
        ],
    }


def _output(demand: Demand, deviation: str, solution: Solution, voice: Voice) -> Context:
    actual = solution.values.get(f"{demand.output}.actual_speed", demand.speed)
    amounts = {
        "speed": voice.amount(actual, Kind.SPEED),
        "deviation": deviation,
        "allowed": voice.amount(100 * demand.tolerance, Kind.PERCENT, exact=True),
    }
    unbroken = {key: text.replace(" ", "\N{NO-BREAK SPACE}") for key, text in amounts.items()}
    return {"name": demand.output, **unbroken}


def _lines(solution: Solution, codes: Iterable[str], *keys: str) -> SafeString:
    """The sections with these codes; and from any other, the lines that find these keys."""
    voice, wanted = Voice.of(solution.scheme), set(codes)

    def kept(block: Block, line: Line) -> bool:
        about = line.id or next(iter(line.uses), "")
        return block.code in wanted or about.rpartition(".")[2] in keys

    blocks = (
        replace(block, lines=tuple(line for line in block.lines if kept(block, line)))
        for block in worked_blocks(Scribe(solution, voice))
    )
    return solution_markup.worked_blocks(tuple(b for b in blocks if b.lines), solution, voice)


def _said(texts: Iterable[Text], voice: Voice) -> list[SafeString]:
    return [solution_markup.sentence(voice.say(text)) for text in texts]


def _transmissions(task: Task) -> list[Stage]:
    return [each for stage in task.stages.values() for each in stage.members or [stage]]


def _short(value: float, voice: Voice) -> str:
    """Three digits, as ratios are quoted. The worked lines have them all."""
    return voice.number(
        float(f"{value:.3g}") if value < 100 else round(value), Kind.RATIO, exact=True
    )


def _stage_heading(stage: Stage, task: Task, voice: Voice) -> Context:
    heading: Context = {"name": voice.say(stage.name), "borrowed": stage.borrows_range}
    if stage.is_fixed:
        heading["fixed"] = voice.number(task.survey.values[stage.ratio_id], Kind.RATIO)
    if band := stage.band:
        heading["range"] = f"{_short(band.low, voice)}–{_short(band.high, voice)}"
        heading["largest"] = _short(band.largest, voice)
    return heading


def _ratio(stage: Stage, split: Split, voice: Voice) -> Context:
    fit = split.fit_of(stage)
    return {
        "text": _short(split.ratios[stage.id], voice),
        "tone": "" if fit == "recommended" or stage.members else _TONES[fit],
        "is_remainder": stage.id in split.remainders,
    }


def _deviations(candidate: Candidate, split: Split, progress: Progress) -> list[str]:
    shares = (
        round(split.deviation(demand, candidate.speed or 0), 2) + 0.0
        for demand in progress.task.demands
    )
    return [
        "+" * (share > 0) + progress.voice.amount(share, Kind.PERCENT, exact=True)
        for share in shares
    ]


def _card(candidate: Candidate, progress: Progress) -> Context:
    task, values = progress.task, candidate.solution.values
    voice = progress.voice.about(candidate.solution)
    notes = (*(each.reason for each in candidate.builds), candidate.note)
    card: Context = {
        "code": code_of(candidate),
        "title": _("Your motor"),
        "notes": _said(filter(None, notes), voice),
        "faults": _said(candidate.faults, voice),
        "obstacles": _said(candidate.obstacles, voice),
    }
    if candidate.synchronous_speed:
        card["title"] = voice.amount(candidate.synchronous_speed, Kind.SPEED, exact=True)
    if not candidate.speed:
        return card
    rows = [
        [_ratio(stage, split, voice) for stage in _transmissions(task)]
        for split in candidate.splits
    ]
    return card | {
        "motor": candidate.solution.choices.get("motor", ""),
        "power": voice.amount(values["motor.rated_power"], Kind.POWER, exact=True),
        "speed": voice.amount(candidate.speed, Kind.SPEED, exact=True),
        "load": voice.amount(round(values.get("motor.load", 0), 1), Kind.PERCENT, exact=True),
        "totals": "; ".join(
            voice.number(float(f"{candidate.speed / each.speed:.4g}"), Kind.RATIO, exact=True)
            + (f" ({each.output})" if len(task.demands) > 1 else "")
            for each in task.demands
        ),
        "splits": [row for row in rows[:_SPLITS_ON_A_CARD] if row],
        "more_splits": rows[_SPLITS_ON_A_CARD:],
    }
