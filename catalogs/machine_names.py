"""Marks the names in fixtures/catalogs/machines.json for translation."""

from django.utils.translation import gettext_noop

MACHINE_NAMES = (
    gettext_noop("Generator"),
    gettext_noop("Belt conveyor"),
    gettext_noop("Apron conveyor"),
    gettext_noop("Screw conveyor"),
    gettext_noop("Light lift"),
    gettext_noop("Electric train"),
    gettext_noop("Machine-tool auxiliary drive"),
    gettext_noop("Turbo blower"),
    gettext_noop("Centrifugal compressor"),
    gettext_noop("Mixer for thin liquids"),
    gettext_noop("Machine-tool main drive"),
    gettext_noop("Heavy lift"),
    gettext_noop("Slewing gear"),
    gettext_noop("Crane"),
    gettext_noop("Fan"),
    gettext_noop("Mixer for uneven material"),
    gettext_noop("Multi-cylinder piston pump"),
    gettext_noop("Metering pump"),
    gettext_noop("Press"),
    gettext_noop("Shears"),
    gettext_noop("Rubber kneader"),
    gettext_noop("Rolling mill or metallurgical machine"),
    gettext_noop("Excavator bucket"),
    gettext_noop("Heavy centrifuge"),
    gettext_noop("Heavy-duty pump"),
    gettext_noop("Rotary drilling rig"),
    gettext_noop("Briquetting press"),
    gettext_noop("Milling machine"),
)
