"""The working machines that the first step offers, by the codes of their forms."""

from drives.calc.schema.machine_types import MACHINE_TYPES

# Conveyors are the commonest task, and a bare shaft is the rarest.
_IN_ORDER = sorted(
    MACHINE_TYPES.values(), key=lambda each: (each.code != "conveyor", not each.keys)
)
MACHINE_FORMS = {form.code: form for machine in _IN_ORDER for form in machine.designs}
MACHINE_OF_FORM = {form.code: machine for machine in _IN_ORDER for form in machine.designs}
MACHINE_NAMES = {
    code: form.name or MACHINE_OF_FORM[code].name for code, form in MACHINE_FORMS.items()
}
