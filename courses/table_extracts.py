"""The parts of the catalogs that a task sends its student to. Nothing in them marks the answer."""

from collections.abc import Iterator, Sequence

from courses.designs import span
from drives.calc.catalog.tables import MotorRow, ReducerRow
from drives.calc.choosing import ChosenDesign, OpenTask
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Argument, Text, msg
from drives.calc.schema.key_reader import FROM_CATALOG
from drives.calc.sizing import service_tables
from drives.calc.sizing.duty import DutyFactor
from drives.calc.sizing.motor_rows import MotorChoice
from drives.calc.sizing.reducer_rows import ReducerChoice
from drives.calc.sizing.site import SiteFactor
from drives.calc.solution import Solution, Step
from drives.render.documents.handouts import PlainTable
from drives.render.voice import Voice

_ROWS = 7
_DASH = "–"
_VARIANTS = {
    "enclosed": msg("enclosed"),
    "open": msg("open"),
    "rolling": msg("rolling"),
    "plain": msg("plain"),
    "two-stage": msg("two-stage"),
    "three-stage": msg("three-stage"),
}

_Table = tuple[Text, Sequence[Argument], Sequence[Sequence[Argument]]]


def extracts_for(solution: Solution, voice: Voice) -> list[PlainTable]:
    def said(cell: Argument) -> str:
        return voice.say(msg("{value}", value=cell))

    tables = [
        *_of_choices(solution),
        *(t for step in solution.steps for t in _of_step(solution, step)),
    ]
    return [
        PlainTable(said(title), tuple(map(said, head)), tuple(tuple(map(said, r)) for r in rows))
        for title, head, rows in tables
        if rows
    ]


def _of_choices(solution: Solution) -> Iterator[_Table]:
    heading = (msg("Element"), msg("Efficiency"))
    if not isinstance(solution, ChosenDesign):
        yield msg("Efficiencies"), heading, list(_adopted_efficiencies(solution))
        return
    task = solution.task
    rows = [(each.name, span(each.span.low, each.span.high)) for each in task.efficiencies]
    yield msg("Efficiencies"), heading, rows
    yield from _ratios(task)
    if task.motors:
        need = task.design.survey.values["motor.required_power"]
        yield _motors(task.design.survey, task.motors, need)


def _adopted_efficiencies(solution: Solution) -> Iterator[tuple[Text, Text]]:
    """Every row of the table for each type whose efficiency the task does not state."""
    catalog = solution.plan.model.catalog
    tabled = (e for e in solution.scheme.elements if e.settings.get("efficiency") == FROM_CATALOG)
    for element in {each.type: each for each in tabled}.values():
        rows = [row for row in catalog.efficiencies if row.element_type == element.type]
        for row in rows:
            name = element.traits.name
            if len(rows) > 1:
                variant = _VARIANTS.get(row.variant) or msg(
                    "worm starts: {count}", count=row.variant
                )
                name = msg("{name} ({variant})", name=name, variant=variant)
            yield name, span(row.low, row.high)


def _ratios(task: OpenTask) -> Iterator[_Table]:
    bands = [(stage.name, stage.band) for stage in task.stages if stage.band]
    limits = [(name, span(band.low, band.high), round(band.largest, 6)) for name, band in bands]
    yield msg("Ratios"), (msg("Stage"), msg("Recommended"), msg("Largest")), limits
    series = task.standard_ratios
    rows = [(stage.name, series[stage.id]) for stage in task.stages if stage.id in series]
    yield msg("Standard ratios"), (msg("Stage"), msg("Ratio")), rows


def _window(count: int, needed: int) -> slice:
    """Some rows around the needed one. They go in steps of three, so it has no fixed place."""
    start = max(min((needed - 2) // 3 * 3, count - _ROWS), 0)
    return slice(start, start + _ROWS)


def _motors(solution: Solution, rows: Sequence[MotorRow], need: float) -> _Table:
    voice = Voice.of(solution.scheme)
    powers = sorted({row.power for row in rows})
    speeds = sorted({row.synchronous_speed for row in rows}, reverse=True)
    checks_start = any(each.has("starting_load") for each in solution.scheme.elements)

    def cell(power: float, speed: float) -> Argument:
        row = next((r for r in rows if (r.power, r.synchronous_speed) == (power, speed)), None)
        if row is None:
            return _DASH
        start = (row.start_torque_ratio,) if checks_start and row.start_torque_ratio else ()
        name = voice.motor(row.designation)
        return f"{name}\n{voice.say(msg('{value}', value=(row.rated_speed, *start)))}"

    title = msg("Motors by power and synchronous speed: type and rated speed")
    if checks_start:
        title = msg("{title}, then the starting torque over the rated", title=title)
    shown = powers[_window(len(powers), sum(power < need for power in powers))]
    return (
        title,
        (Kind.POWER.unit or "", *(Amount(each, Kind.SPEED, exact=True) for each in speeds)),
        [(power, *(cell(power, speed) for speed in speeds)) for power in shown],
    )


def _of_step(solution: Solution, step: Step) -> Iterator[_Table]:
    catalog = solution.plan.model.catalog
    match step.expression:
        case MotorChoice(rows=rows):
            yield _motors(solution, rows, rows[round(step.value)].power)
        case ReducerChoice() as choice if not choice.candidates.named:
            fitting = choice.fitting(solution.values)
            shown = fitting[_window(len(fitting), fitting.index(round(step.value)))]
            yield _reducers([choice.candidates.rows[at] for at in shown])
        case DutyFactor() as table:
            amounts = [Amount(row.amount or 0, table.kind, exact=True) for row in table.rows]
            factors = [row.factor for row in table.rows]
            yield msg("Duty factor"), (msg("Duty type"), *amounts), [(table.duty, *factors)]
        case SiteFactor() as table:
            yield _site(table)
        case service_tables.LoadClass():
            heading = (msg("Load class"), msg("Largest ratio of inertias"))
            limits = [
                (service_tables.class_name(r.number), r.largest_inertia_ratio)
                for r in catalog.load_classes
            ]
            yield msg("Load classes"), heading, limits
        case service_tables.OperatingFactor() as table:
            yield _service(table)


def _reducers(rows: Sequence[ReducerRow]) -> _Table:
    heading = (msg("Designation"), msg("Ratio"), msg("Nominal torque"), msg("Efficiency"))
    cells = [
        (
            row.designation,
            span(row.ratio_min, row.ratio_max),
            Amount(row.nominal_torque, Kind.TORQUE, exact=True),
            row.efficiency or _DASH,
        )
        for row in rows
    ]
    return msg("Reducers"), heading, cells


def _site(table: SiteFactor) -> _Table:
    factors = {(each.altitude, each.temperature): each.factor for each in table.rows}
    columns = (Amount(each, Kind.TEMPERATURE, exact=True) for each in table.temperatures)
    rows = [
        (
            Amount(altitude, Kind.ALTITUDE, exact=True),
            *(factors.get((altitude, each), _DASH) for each in table.temperatures),
        )
        for altitude in table.altitudes
    ]
    return msg("Altitude and temperature factor"), (msg("Altitude"), *columns), rows


def _service(table: service_tables.OperatingFactor) -> _Table:
    factors = {(r.load_class, r.starts_band, r.hours_per_day): r.factor for r in table.rows}
    hours = (Amount(each, Kind.HOURS, exact=True) for each in table.columns)
    rows = [
        (
            service_tables.class_name(number),
            starts,
            *(factors.get((number, band, each), _DASH) for each in table.columns),
        )
        for number in table.classes
        for band, starts in enumerate(service_tables.START_BANDS, start=1)
    ]
    return msg("Service factors"), (msg("Load class"), msg("Starts an hour"), *hours), rows
