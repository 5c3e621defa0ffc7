"""What the workbench's buttons do. Each action gives the address of what is open afterwards."""

from django.utils.translation import gettext as _

from drives.calc.catalog.tables import Catalog
from drives.calc.modelling.layout import lay_out
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.notation_keys import WORKING
from drives.calc.schema.scheme import MAX_ELEMENTS, MOTOR_ID, Document
from drives.calc.solution import Solution
from drives.calc.solver import solve_document
from drives.pages.workbench import bearings, driving, offers, sizes, train_forms, tree
from drives.pages.workbench.edited_parts import CONVENTIONS, EditedPart, address_of, find_part
from drives.pages.workbench.editor import Editor, RefusedError

ADDING = "add:"  # the address of the list of element types, followed by what will drive the new one


def adding_after(document: Document, address: str) -> str | None:
    """The motor or the stage that an address offers to add to, if it does."""
    if not address.startswith(ADDING):
        return None
    name = address.removeprefix(ADDING)
    entry = tree.find(document, name) or {}
    return name if name == MOTOR_ID or entry.get("type", "output") != "output" else None


def perform(editor: Editor, catalog: Catalog, action: str, address: str, place: str) -> str:
    """Raises RefusedError, and then changes nothing. An action that no longer fits is ignored."""
    verb, _colon, argument = action.partition(":")
    if verb == "open":
        return argument
    if verb == offers.VERB:
        offers.take(editor, catalog, argument)
        return address
    if verb in ("append", "insert") and argument in ELEMENT_TYPES:
        driver = adding_after(editor.document, address) if verb == "insert" else None
        return _add(editor, argument, driver, place)
    if verb == "bearings":
        with editor.attempt():
            names = bearings.add_to_every_shaft(editor.document, lay_out(editor.scheme))
        return address_of(names[0]) if names else address
    if verb == WORKING.name and argument in (WORKING.options or ()):
        with editor.attempt():
            editor.document[CONVENTIONS][WORKING.name] = argument
        return address
    if verb == "group":
        with editor.attempt():
            name = tree.add_group(editor.document)
        if name is None:
            raise RefusedError(_("Every stage is already in a gearbox."))
        return address_of(name)
    part = find_part(editor.document, address)
    if part and verb == "branch":
        return ADDING + part.owner
    if part and verb in ("shaft", "wheel") and part.role == "element":
        return driving.drive_from(editor, part, action)
    if part and verb == sizes.VERB:
        solution = solve_document(editor.document, catalog)
        if isinstance(solution, Solution):
            with editor.attempt():
                part.entry.update(sizes.standard_values(solution, part.owner))
    if part and verb == train_forms.VERB and part.entry.get("type") == "epicyclic":
        train_forms.pick(editor, part, argument)
    if part and verb == "output" and part.role == "element":
        with editor.attempt():
            return address_of(tree.make_output(editor.document, part.entry))
    if part and verb == "remove" and part.role in ("element", "group"):
        return _remove(editor, part)
    if part and verb in ("earlier", "later") and part.role == "element":
        _move(editor, part, earlier=verb == "earlier")
    return address


def _add(editor: Editor, element_type: str, driver: str | None, place: str) -> str:
    document = editor.document
    if len(document["elements"]) >= MAX_ELEMENTS:
        raise RefusedError(
            _("A scheme holds at most %(limit)s elements.") % {"limit": MAX_ELEMENTS}
        )
    if driver is None:
        # Bearings that follow an output are on its shaft, and not a branch of their own.
        place = "all" if ELEMENT_TYPES[element_type].is_shaft_loss else ""
        driver = tree.last_driver(document)
    driven = tree.driven_by(document, driver)
    before = [each for each in driven if place in ("all", address_of(each["id"]))]
    with editor.attempt():
        name = tree.add(document, element_type, driver, before)
    return address_of(name)


def _move(editor: Editor, part: EditedPart, *, earlier: bool) -> None:
    other = tree.neighbour(editor.document, part.entry, earlier=earlier)
    pair = {part.owner, other["id"] if other else ""}
    try:
        with editor.attempt():
            tree.move(editor.document, part.entry, earlier=earlier)
    except RefusedError:
        for group in editor.document["groups"]:
            if len(pair.intersection(group["elements"])) == 1:
                words = _("That would split the gearbox %(name)s. Change its elements first.")
                raise RefusedError(words % {"name": group["id"]}) from None
        raise


def _remove(editor: Editor, part: EditedPart) -> str:
    with editor.attempt():
        tree.remove(editor.document, part.entry)
    editor.drafts = {
        address: texts
        for address, texts in editor.drafts.items()
        if find_part(editor.document, address)
    }
    return ""
