"""Says why no split fits a motor, and what would help."""

from drives.calc.design.task import Demand, DesignTask
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Text, msg


def why_no_split(task: DesignTask, motor_speed: float, method: str) -> tuple[Text, ...]:
    reasons = []
    for demand in task.demands:
        if demand.fit(motor_speed) == "impossible":
            reason = _out_of_reach(task, demand, motor_speed)
            named = msg("Output {id}: {reason}", id=demand.output, reason=reason)
            reasons.append(named if len(task.demands) > 1 else reason)
    return tuple(reasons) or (_no_combination(task, method),)


def _out_of_reach(task: DesignTask, demand: Demand, motor_speed: float) -> Text:
    needed, reach = motor_speed / demand.speed, demand.reach
    ratio = Amount(needed, Kind.RATIO)
    if all(stage.is_fixed for stage in demand.stages):
        return msg(
            "It needs a total ratio of {needed}, but the drive's ratio is fixed at {fixed}. "
            "Add a stage, leave a ratio open, or take another speed.",
            needed=ratio,
            fixed=Amount(reach.low, Kind.RATIO),
        )
    speeds = task.synchronous_speeds
    if needed > reach.largest:
        is_slowest = not task.has_own_motor and motor_speed <= speeds[0]
        return msg(
            "It needs a total ratio of {needed}, and these stages give at most {largest}. {remedy}",
            remedy=msg("Add a stage.")
            if is_slowest
            else msg("Add a stage, or take a slower motor."),
            needed=ratio,
            largest=Amount(reach.largest, Kind.RATIO),
        )
    is_fastest = not task.has_own_motor and all(speed < motor_speed for speed in speeds[:-1])
    return msg(
        "It needs a total ratio of only {needed}, and these stages give at least {smallest}. "
        "{remedy}",
        remedy=msg("Take a stage out.")
        if is_fastest
        else msg("Take a stage out, or take a faster motor."),
        needed=ratio,
        smallest=Amount(reach.smallest, Kind.RATIO),
    )


def _no_combination(task: DesignTask, method: str) -> Text:
    if len(task.demands) > 1:
        return msg(
            "No ratios of the shared stages suit all the outputs. "
            "Give a branch a stage of its own, allow more deviation, or take another speed."
        )
    if method == "standard":
        return msg(
            "No standard ratios come within {allowed} of the required speed. "
            "Let a stage take the remainder, allow more deviation, or take another speed.",
            allowed=Amount(100 * task.demands[0].tolerance, Kind.PERCENT, exact=True),
        )
    return msg(
        "No standard ratios leave a remainder that its stage can take. "
        "Split the ratio another way, or take another speed."
    )
