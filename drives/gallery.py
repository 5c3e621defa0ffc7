"""The worked examples. Each is a scheme file in fixtures/examples, with a translated title."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

POWER_FLOW = _("Power flow")
COURSE_PROJECT = _("Course projects")
REDUCERS = _("Reducers and duty")
STAGES = _("Sizes and forces")
MECHANISMS = _("Epicyclic trains, hoists and run-up")
SPECIAL = _("Special stages and loads")


@dataclass(frozen=True, slots=True)
class Example:
    slug: str
    topic: StrOrPromise
    title: StrOrPromise
    description: StrOrPromise

    @property
    def document(self) -> dict[str, Any]:
        """A fresh copy, titled in the active language."""
        return {**json.loads(_file_text(self.slug)), "title": str(self.title)}


@cache
def _file_text(slug: str) -> str:
    return (settings.RESOURCE_DIR / "fixtures" / "examples" / f"{slug}.json").read_text("utf-8")


EXAMPLES = (
    Example(
        "belt-and-reducer",
        POWER_FLOW,
        _("Belt and two-stage reducer"),
        _("Two outputs need known torques. Find the missing ratio, then the motor's power."),
    ),
    Example(
        "one-pinion-two-gears",
        POWER_FLOW,
        _("One pinion, two gears"),
        _("The power divides three ways on one shaft. Find the motor's torque and two speeds."),
    ),
    Example(
        "three-gears-in-a-row",
        POWER_FLOW,
        _("Three gears in a row"),
        _("The middle gear feeds its own output and passes the rest of the power on."),
    ),
    Example(
        "chain-conveyor",
        COURSE_PROJECT,
        _("Chain conveyor"),
        _("Choose a motor from the catalog and leave the rest of the ratio to the chain."),
    ),
    Example(
        "belt-conveyor",
        COURSE_PROJECT,
        _("Belt conveyor with a two-stage reducer"),
        _("Every pair of bearings is counted, and two equal stages share the reducer's ratio."),
    ),
    Example(
        "stepped-load-worm",
        COURSE_PROJECT,
        _("Conveyor under a stepped load"),
        _("The load changes over the cycle, so the motor is chosen by the equivalent power."),
    ),
    Example(
        "hoist-with-catalog-reducer",
        REDUCERS,
        _("Hoist with a catalog reducer"),
        _("The inertias give the load class, the service factor and the smallest fitting reducer."),
    ),
    Example(
        "pump-at-altitude",
        REDUCERS,
        _("Pump at altitude"),
        _("Thin, hot air cools the motor less, so a larger one must be chosen."),
    ),
    Example(
        "two-stage-tooth-layout",
        REDUCERS,
        _("Teeth of a two-stage reducer"),
        _("Standardise the ratio, split it between two pairs and find whole tooth numbers."),
    ),
    Example(
        "helical-pair-forces",
        STAGES,
        _("Helical pair and its shafts"),
        _("Diameters, the three forces with their senses, and the shafts from torsion."),
    ),
    Example(
        "bevel-pair-forces",
        STAGES,
        _("Cones and forces of a bevel pair"),
        _("The outer module gives the sizes, but the forces act at the mean diameter."),
    ),
    Example(
        "worm-pair-efficiency",
        STAGES,
        _("Worm pair with its own efficiency"),
        _("Friction at the sliding velocity sets the efficiency, the motor and the heating."),
    ),
    Example(
        "v-belt-tensions",
        STAGES,
        _("Length and tensions of a V-belt"),
        _("Take a standard length, then find the wrap angle, the tensions and the belts."),
    ),
    Example(
        "chain-links-and-pull",
        STAGES,
        _("Links and pull of a chain"),
        _("Round the links to an even number, and compare the pull with the breaking load."),
    ),
    Example(
        "worm-from-input",
        SPECIAL,
        _("Worm drive with a known input"),
        _("The motor's power is given: follow it forward, loss by loss, to the output."),
    ),
    Example(
        "step-up-belts",
        SPECIAL,
        _("Step-up belts with slip"),
        _("Ratios come from the pulleys' diameters, and each belt slips by two per cent."),
    ),
    Example(
        "planetary-stage",
        SPECIAL,
        _("Planetary stage"),
        _("Find the ring's teeth and the output torque, with no speed given."),
    ),
    Example(
        "rotary-load-and-hoist",
        SPECIAL,
        _("Turning load and hoist on one motor"),
        _("Refer a turning and a lifted mass to the motor's shaft."),
    ),
    Example(
        "stepped-planet",
        MECHANISMS,
        _("Epicyclic train with a stepped planet"),
        _("Find the ring's teeth from the common axis, and the speeds from Willis's equation."),
    ),
    Example(
        "differential",
        MECHANISMS,
        _("Car's differential"),
        _("One wheel runs ahead in a bend. Find how fast the other one turns."),
    ),
    Example(
        "hand-winch",
        MECHANISMS,
        _("Hand winch"),
        _("Two gear pairs and a tackle lift a tonne. Find the force on the handle."),
    ),
    Example(
        "screw-jack",
        MECHANISMS,
        _("Screw jack"),
        _("Find the thread's efficiency and the motor's power, and check for self-locking."),
    ),
    Example(
        "trolley-run-up",
        MECHANISMS,
        _("Run-up of a crane's trolley"),
        _("The wheels give the resistance, and the masses give the time to come up to speed."),
    ),
    Example(
        "torque-cycle",
        MECHANISMS,
        _("Load cycle in torques"),
        _("Choose a motor with a reserve for the equivalent power, and find the life in hours."),
    ),
)


def find(slug: str) -> Example | None:
    return next((example for example in EXAMPLES if example.slug == slug), None)
