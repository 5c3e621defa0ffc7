"""Motors, stages and splits as the words and printed numbers that the steps show."""

from collections.abc import Iterable
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.design.candidates import Candidate
from drives.calc.design.splits import Split
from drives.calc.design.task import Demand, DesignTask
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text
from drives.calc.sizing.ratio_bands import Stage
from drives.calc.solution import Solution
from drives.pages.design.progress import Progress, code_of
from drives.render.formats import solution_html
from drives.render.voice import Voice

Context = dict[str, Any]

TONES = {"recommended": "good", "possible": "warn", "impossible": "bad"}
_SPLITS_ON_A_CARD = 4


def motor_card(candidate: Candidate, progress: Progress) -> Context:
    task, values = progress.task, candidate.solution.values
    voice = progress.voice.about(candidate.solution)
    notes = (*(each.reason for each in candidate.builds), candidate.note)
    card: Context = {
        "code": code_of(candidate),
        "title": _("Your motor"),
        "notes": sentences(filter(None, notes), voice),
        "faults": sentences(candidate.faults, voice),
        "obstacles": sentences(candidate.obstacles, voice),
    }
    if candidate.synchronous_speed:
        card["title"] = voice.amount(candidate.synchronous_speed, Kind.SPEED, exact=True)
    if not candidate.speed:
        return card
    rows = [
        [stage_ratio(stage, split, voice) for stage in task.transmissions]
        for split in candidate.splits
    ]
    return card | {
        "motor": voice.motor(candidate.solution.choices.get("motor", "")),
        "power": voice.amount(values["motor.rated_power"], Kind.POWER, exact=True),
        "speed": voice.amount(candidate.speed, Kind.SPEED, exact=True),
        "load": voice.amount(round(values.get("motor.load", 0), 1), Kind.PERCENT, exact=True),
        "totals": "; ".join(
            voice.number(float(f"{candidate.speed / each.speed:.4g}"), Kind.RATIO, exact=True)
            + (f" ({voice.label(each.output)})" if len(task.demands) > 1 else "")
            for each in task.demands
        ),
        "splits": [row for row in rows[:_SPLITS_ON_A_CARD] if row],
        "more_splits": rows[_SPLITS_ON_A_CARD:],
    }


def stage_heading(stage: Stage, task: DesignTask, voice: Voice) -> Context:
    heading: Context = {"name": voice.say(stage.name), "borrowed": stage.borrows_range}
    if stage.is_fixed:
        heading["fixed"] = voice.number(task.survey.values[stage.ratio_id], Kind.RATIO)
    if band := stage.band:
        heading["range"] = f"{_short(band.low, voice)}–{_short(band.high, voice)}"
        heading["largest"] = _short(band.largest, voice)
    return heading


def stage_ratio(stage: Stage, split: Split, voice: Voice) -> Context:
    fit = split.fit_of(stage)
    return {
        "text": _short(split.ratios[stage.id], voice),
        "tone": "" if fit == "recommended" or stage.members else TONES[fit],
        "is_remainder": stage.id in split.remainders,
    }


def deviations(candidate: Candidate, split: Split, progress: Progress) -> list[str]:
    shares = (split.deviation(demand, candidate.speed or 0) for demand in progress.task.demands)
    return [_signed(share, progress.voice) for share in shares]


def _signed(percent: float, voice: Voice) -> str:
    share = round(percent, 2) + 0.0
    return "+" * (share > 0) + voice.amount(share, Kind.PERCENT, exact=True)


def output_speed(demand: Demand, solution: Solution, voice: Voice) -> Context:
    actual = solution.values.get(f"{demand.output}.actual_speed", demand.speed)
    amounts = {
        "speed": voice.amount(actual, Kind.SPEED),
        "deviation": _signed(100 * (actual / demand.speed - 1), voice),
        "allowed": voice.amount(100 * demand.tolerance, Kind.PERCENT, exact=True),
    }
    unbroken = {key: text.replace(" ", "\N{NO-BREAK SPACE}") for key, text in amounts.items()}
    return {"name": voice.tag(demand.output), **unbroken}


def sentences(texts: Iterable[Text], voice: Voice) -> list[SafeString]:
    return [solution_html.sentence(voice.say(text)) for text in texts]


def _short(value: float, voice: Voice) -> str:
    """Three digits, as ratios are quoted. The worked lines have them all."""
    return voice.number(
        float(f"{value:.3g}") if value < 100 else round(value), Kind.RATIO, exact=True
    )
