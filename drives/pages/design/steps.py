"""The order of the steps, with each one's form and content."""

from collections.abc import Callable
from dataclasses import dataclass

from drives.calc.quantities.text import Text, msg
from drives.pages.design import panels, step_forms
from drives.pages.design.progress import Progress
from drives.pages.design.sizing import SizesForm
from drives.pages.design.wording import Context

FIRST_NAME = msg("Machine")


@dataclass(frozen=True, slots=True)
class Step:
    name: Text
    title: Text
    form: type[step_forms.StepForm]
    panel: Callable[[Progress], Context]


STEPS = {
    "power": Step(
        msg("Power"), msg("Efficiency and required power"), step_forms.EfficiencyForm, panels.power
    ),
    "range": Step(
        msg("Speeds"), msg("Which motor speeds fit"), step_forms.RatioForm, panels.ratio_range
    ),
    "motor": Step(msg("Motor"), msg("Choose the motor"), step_forms.MotorForm, panels.motors),
    "split": Step(
        msg("Ratio split"), msg("Split the total ratio"), step_forms.SplitForm, panels.splits
    ),
    "result": Step(msg("Result"), msg("The designed drive"), SizesForm, panels.result),
}
# The first step is at the root, and so has no slug.
ORDER = ("", *STEPS)


def stepper(progress: Progress | None, current: str) -> list[Context]:
    """Any step can be opened once there is a task, as every later choice has a default."""
    names = (FIRST_NAME, *(step.name for step in STEPS.values()))
    return [
        {
            "name": name,
            "url": progress.url(slug) if progress and slug != current else "",
            "is_current": slug == current,
            "is_done": ORDER.index(slug) < ORDER.index(current),
        }
        for slug, name in zip(ORDER, names, strict=True)
    ]
