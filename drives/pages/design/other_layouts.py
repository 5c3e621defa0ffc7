"""The usual layouts that would suit a machine which the chosen layout does not."""

from drives.calc.design.layouts import LAYOUTS
from drives.calc.design.task import DesignError
from drives.calc.quantities.text import Text
from drives.pages.design.progress import Progress
from drives.pages.design.start_forms import StartForms


def fitting_layouts(progress: Progress) -> list[tuple[Text, str]]:
    """Each one's name, and the address of the same task laid out so."""
    found = []
    for code, layout in LAYOUTS.items():
        forms = StartForms({**progress.typed, "layout": code})
        if forms.is_valid() and _fits(other := forms.progress(progress)):
            found.append((layout.name, other.url("power")))
    return found


def _fits(progress: Progress) -> bool:
    try:
        task = progress.task
    except DesignError:
        return False
    return any(task.fit(speed) == "recommended" for speed in task.synchronous_speeds)
