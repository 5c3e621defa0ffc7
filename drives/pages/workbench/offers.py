"""Remedies as buttons of the workbench's form, and what pressing one does."""

import hashlib
from collections.abc import Iterable

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from drives.calc.catalog.tables import Catalog
from drives.calc.remedies import Offer, Remedy, offers_for
from drives.calc.solver import solve_document
from drives.pages.workbench.editor import Editor, RefusedError
from drives.render.formats.solution_html import joined, sentence
from drives.render.voice import Voice

VERB = "remedy"


def take(editor: Editor, catalog: Catalog, code: str) -> None:
    """Apply the remedy with this code. Raises RefusedError if it is no longer on offer."""
    document = editor.document
    offers = offers_for(document, catalog, solve_document(document, catalog))
    remedy = next((each for o in offers for each in o.remedies if _code_of(each) == code), None)
    if remedy is None:
        raise RefusedError(_("The values have changed, so that suggestion no longer applies."))
    with editor.attempt():
        editor.document = remedy.applied_to(document)


def _code_of(remedy: Remedy) -> str:
    """Names the changes, so that a button drawn for other values is not taken for this one."""
    return hashlib.sha256(ascii(sorted(remedy.changes.items())).encode()).hexdigest()[:12]


def by_topic(offers: Iterable[Offer], voice: Voice) -> dict[str, list[SafeString]]:
    found: dict[str, list[SafeString]] = {}
    for offer in offers:
        found.setdefault(offer.topic, []).append(_html(offer, voice))
    return found


def _html(offer: Offer, voice: Voice) -> SafeString:
    buttons = format_html_join(
        "",
        '<button class="remedy" form="bench" name="action" value="{}:{}">{}</button>',
        ((VERB, _code_of(each), sentence(voice.say(each.label))) for each in offer.remedies),
    )
    text = format_html("<p>{}</p>", sentence(voice.say(offer.text))) if offer.text else ""
    return joined((text, format_html('<div class="remedies no-print">{}</div>', buttons)))
