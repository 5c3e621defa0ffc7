"""The total ratios that a layout is good for, and so the motor speeds that suit it.

These are relations like any others. A scheme has them while its motor's speed is yet to be chosen.
"""

from drives.calc.modelling.expressions import Expression, Number, Product
from drives.calc.modelling.laws import Law
from drives.calc.modelling.model import Model
from drives.calc.modelling.ranks import Rank
from drives.calc.modelling.sections import Section
from drives.calc.physics.approach import Approach, demands_speed
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.symbols import RATIO, symbol
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.sizing.ratio_bands import Stage, stages_to

SECTION = Section("reach", msg("The range of motor speeds"), 35)
SPEED_KEYS = ("speed", "angular_speed", "synchronous_speed", "slip", "designation")

_ENDS = {
    "low": (
        "min",
        msg("Lowest total ratio"),
        msg("Every open stage at its lowest recommended ratio."),
        msg("Lowest speed of the motor"),
        msg("A slower motor would need less than the recommended ratios."),
    ),
    "high": (
        "max",
        msg("Highest total ratio"),
        msg("Every open stage at its highest recommended ratio."),
        msg("Highest speed of the motor"),
        msg("A faster motor would need more than the recommended ratios."),
    ),
}


def contribute(model: Model, approach: Approach) -> None:
    motor, outputs = model.parts[MOTOR_ID], model.layout.outputs
    if not motor.has("catalog") or motor.has(*SPEED_KEYS):
        return
    for name in outputs:
        stages = [each for stage in stages_to(model, name) for each in stage.members or [stage]]
        open_stages = [stage for stage in stages if not stage.is_fixed]
        known = all(stage.band for stage in open_stages)
        if open_stages and known and demands_speed(model.layout.elements[name]):
            for end in _ENDS:
                _one_end(model, name, stages, end)


def _one_end(model: Model, output: str, stages: list[Stage], end: str) -> None:
    word, ratio_label, ratio_reason, speed_label, speed_reason = _ENDS[end]
    part = model.parts[output]
    subscript = (output, ",", word) if len(model.layout.outputs) > 1 else (word,)
    factors: list[Expression] = [
        model.ref(stage.id, "ratio") if stage.is_fixed else Number(getattr(stage.band, end))
        for stage in stages
    ]
    # Not `product`, which would move the numbers out of the stages' order.
    total = Product(tuple(factors)) if len(factors) > 1 else factors[0]
    sign = symbol(RATIO, *subscript)
    ratio = model.declare(part, f"{end}est_ratio", sign, SECTION, Kind.RATIO, ratio_label)
    model.rule(ratio, total, Law.FORMULA, ratio_reason, Rank.DESIGN)
    sign = symbol("n", *subscript)
    speed = model.declare(part, f"{end}est_motor_speed", sign, SECTION, Kind.SPEED, speed_label)
    model.rule(speed, ratio * model.ref(output, "speed"), Law.FORMULA, speed_reason, Rank.DESIGN)
    model.show(speed)
