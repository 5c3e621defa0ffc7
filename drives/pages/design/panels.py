"""What each step shows: its worked lines and its tables."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.design.builds import estimated_stages
from drives.calc.design.candidates import powers_to_choose
from drives.calc.design.layouts import LAYOUTS, Branch, compose
from drives.calc.design.splits import METHODS, methods_for
from drives.calc.design.task import solved
from drives.calc.modelling import sections
from drives.calc.modelling.layout import lay_out
from drives.calc.modelling.model import part_name
from drives.calc.quantities.kinds import Kind
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.sizing import speed_range
from drives.calc.solution import Solution
from drives.pages.design import wording
from drives.pages.design.other_layouts import fitting_layouts
from drives.pages.design.progress import Progress
from drives.pages.design.wording import Context
from drives.render.diagram import Embedding, kinematic_diagram
from drives.render.formats import solution_html
from drives.render.formats.text import plain_line
from drives.render.voice import Voice
from drives.render.worksheet.blocks import Block, worked_blocks
from drives.render.worksheet.lines import Line, Scribe
from drives.render.worksheet.shaft_table import shaft_table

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
        "warnings": wording.sentences(doubts, progress.voice),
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
            "tone": wording.TONES[task.fit(speed)],
            "verdict": words[task.fit(speed)],
        }
        for speed in task.synchronous_speeds[:12]
    ]
    none_fits = all(each["tone"] != "good" for each in speeds)
    return {
        "stages": [wording.stage_heading(stage, task, voice) for stage in task.transmissions],
        "lines": _lines(task.survey, [speed_range.SECTION.code]),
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
            wording.motor_card(each, progress)
            | {"chosen": each is chosen, "recommended": each is recommended}
            for each in candidates
        ],
        "powers": _powers(progress),
        "reason": reason and progress.voice.say(reason),
        "recommended": recommended
        and progress.voice.motor(recommended.solution.choices.get("motor", "")),
        "none_fits": none_fits,
        "other_layouts": fitting_layouts(progress) if lacks_ratio else (),
        "stage_ids": " · ".join(
            progress.voice.label(stage.id) for stage in progress.task.transmissions
        ),
        "lines": _lines(chosen.solution, codes) if chosen.speed else "",
    }


def _powers(progress: Progress) -> list[Context]:
    """The choice of a larger motor than is needed."""
    least = progress.least_power
    powers = {*powers_to_choose(progress.task, progress.offered), least} - {0}
    if not powers or progress.task.has_own_motor:
        return []
    names = {0.0: _("The smallest that suffices")}
    names |= {each: progress.voice.amount(each, Kind.POWER, exact=True) for each in sorted(powers)}
    return [
        {"code": f"{power:g}", "name": name, "chosen": power == least}
        for power, name in names.items()
    ]


def glance(progress: Progress, slug: str) -> SafeString:
    """What the design has come to by this step, in a few words."""
    voice, survey = progress.voice, progress.task.survey
    if slug in ("power", "range"):
        if "motor.required_power" not in survey.values:
            return SafeString()
        line = plain_line(Scribe(survey, voice).stated("motor.required_power"))
        return solution_html.sentence(line)
    card = wording.motor_card(progress.candidate, progress)
    pieces = [card.get("motor"), card.get("power")]
    if slug == "split" and (split := progress.split):
        stages = progress.task.transmissions
        ratios = (wording.stage_ratio(stage, split, voice)["text"] for stage in stages)
        pieces[1] = " · ".join(ratios)
    return format_html_join(" ", "<span>{}</span>", zip(filter(None, pieces)))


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
        "card": wording.motor_card(candidate, progress),
        "methods": [
            {"code": code, "text": voice.say(METHODS[code]), "chosen": code == candidate.method}
            for code in methods_for(task)
        ],
        "stages": [wording.stage_heading(stage, task, voice) for stage in stages],
        "outputs": [voice.tag(demand.output) for demand in task.demands]
        if deviates or not stages
        else [],
        "rows": [
            {
                "code": split.code,
                "chosen": split is chosen,
                "ratios": [wording.stage_ratio(stage, split, voice) for stage in stages],
                "deviations": wording.deviations(candidate, split, progress),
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
    context: Context = {"card": wording.motor_card(progress.candidate, progress)}
    if split is None or progress.result is None:
        return context
    solution = solved(progress.result, task.catalog)
    shafts = shaft_table(Scribe(solution, voice))
    troubles = (message.text for message in solution.messages if message.level != "note")
    return context | {
        "solution": solution,
        "switch": f"{progress.url('result')}&",
        "document_url": reverse("design:document", args=[progress.token]),
        "warnings": wording.sentences(troubles, voice.about(solution)),
        "lines": _lines(solution, [sections.CHECKS.code], *_DEVIATION_KEYS),
        "stage_lines": solution_html.worked_blocks(
            tuple(each for each in worked_blocks(Scribe(solution, voice)) if each.follows_table),
            solution,
            voice,
        ),
        "shafts": shafts,
        "shaft_rows": shafts and solution_html.table(shafts),
        "ratios": [
            {"name": voice.say(stage.name)} | wording.stage_ratio(stage, split, voice)
            for stage in task.transmissions
        ],
        "outputs": [wording.output_speed(demand, solution, voice) for demand in task.demands],
    }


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
    return solution_html.worked_blocks(tuple(b for b in blocks if b.lines), solution, voice)
