"""Joins stored schemes and the catalogs to the solver, and decides who may open a scheme."""

import hashlib
import json
import secrets
import uuid
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from catalogs.fixture_files import read_fixture
from drives import gallery
from drives.calc import solver
from drives.calc.catalog.snapshots import TABLES, from_snapshot, snapshot
from drives.calc.catalog.tables import Catalog
from drives.calc.schema.key_reader import UNPRINTABLE
from drives.calc.schema.notation_keys import in_working
from drives.calc.schema.scheme_reader import read_scheme
from drives.calc.solution import Refusal, Solution
from drives.catalog_values import current_catalog as current_catalog
from drives.models import CatalogSnapshot, Scheme

_VISITOR = "visitor"
_LAST_SEEN = "last_seen"


class LimitError(Exception):
    """Its text is translated and fit to show."""


@dataclass(frozen=True, slots=True)
class Source:
    """A scheme to read: the visitor's own, one shared by a link, or an example."""

    reference: str
    title: str
    document: dict[str, Any]
    catalog: Catalog
    scheme: Scheme | None = None  # set only where it is the visitor's own
    solution_hidden: bool = False


def solve_document(document: dict[str, Any], catalog: Catalog | None = None) -> Solution | Refusal:
    return solver.solve_document(document, catalog or current_catalog(document))


def solve_source(source: Source) -> Solution | Refusal:
    return solve_document(source.document, source.catalog)


@lru_cache(maxsize=16)
def catalog_of(digest: str) -> Catalog:
    """A stored catalog. Tables that were added after it was stored are as they are shipped."""
    stored = CatalogSnapshot.objects.get(pk=digest).values
    return from_snapshot(
        {name: read_fixture(name) for name in TABLES if name not in stored} | stored
    )


@lru_cache(maxsize=16)
def digest_of(catalog: Catalog) -> str:
    return hashlib.sha256(json.dumps(snapshot(catalog), sort_keys=True).encode()).hexdigest()


def snapshot_catalog(catalog: Catalog | None = None) -> CatalogSnapshot:
    """The stored copy of a catalog, by default today's. Equal catalogs share one row."""
    values = catalog or current_catalog()
    stored, _created = CatalogSnapshot.objects.defer("values").get_or_create(
        pk=digest_of(values), defaults={"values": lambda: snapshot(values)}
    )
    return stored


def own_schemes(request: HttpRequest) -> QuerySet[Scheme]:
    if request.user.is_authenticated:
        return Scheme.objects.filter(owner=request.user)
    visitor = request.session.get(_VISITOR)
    return Scheme.objects.filter(visitor=visitor) if visitor else Scheme.objects.none()


def get_own_scheme(request: HttpRequest, scheme_id: uuid.UUID | str) -> Scheme:
    return get_object_or_404(own_schemes(request), pk=scheme_id)


def get_source(request: HttpRequest, reference: str) -> Source:
    """Find a scheme by an example's slug, the id of one's own scheme, or a share token.

    With ``?working=`` in the address, it is read in that working.
    """
    source = _stored_source(request, reference)
    return replace(source, document=in_working(source.document, request.GET.get("working")))


def _stored_source(request: HttpRequest, reference: str) -> Source:
    if example := gallery.find(reference):
        document = example.document
        return Source(reference, str(example.title), document, current_catalog(document))
    if not reference.isascii() or not reference.isprintable():
        raise Http404
    try:
        own: Scheme | None = get_own_scheme(request, uuid.UUID(reference))
    except ValueError:
        own = None
    scheme = own or get_object_or_404(Scheme, share_token=reference)
    catalog = catalog_of(scheme.catalog_id)
    return Source(reference, str(scheme), scheme.document, catalog, own, scheme.solution_hidden)


def create_scheme(
    request: HttpRequest,
    document: dict[str, Any],
    *,
    solution_hidden: bool = False,
    catalog: Catalog | None = None,
) -> Scheme:
    """Store a scheme for whoever made the request. Raises InvalidSchemeError and LimitError."""
    title = read_scheme(document).title
    if own_schemes(request).count() >= settings.MAX_SCHEMES_PER_OWNER:
        raise LimitError(
            _("You have reached the limit of %(limit)s schemes. Delete some to make room.")
            % {"limit": settings.MAX_SCHEMES_PER_OWNER}
        )
    owner = request.user if request.user.is_authenticated else None
    keep_visitor(request)
    return Scheme.objects.create(
        owner=owner,
        visitor="" if owner else request.session.setdefault(_VISITOR, secrets.token_hex(16)),
        title=title,
        document=storable(document),
        catalog=snapshot_catalog(catalog or current_catalog(document)),
        solution_hidden=solution_hidden,
    )


def storable(value: Any) -> Any:
    """The same JSON value without the characters that PostgreSQL refuses."""
    if isinstance(value, dict):
        return {key: storable(each) for key, each in value.items()}
    if isinstance(value, list):
        return [storable(each) for each in value]
    return UNPRINTABLE.sub(" ", value) if isinstance(value, str) else value


def keep_visitor(request: HttpRequest) -> None:
    """Renew a visitor's session, once a day, so that it lasts as long as their schemes do."""
    today = timezone.now().date().isoformat()
    if not request.user.is_authenticated and request.session.get(_LAST_SEEN) != today:
        request.session[_LAST_SEEN] = today


def claim_schemes(request: HttpRequest | None, user: User, **_signal: object) -> None:
    """On sign-in, move what was built without an account into the account."""
    if request is not None and (visitor := request.session.pop(_VISITOR, None)):
        Scheme.objects.filter(visitor=visitor).update(owner=user, visitor="")


def delete_abandoned_schemes() -> int:
    oldest = timezone.now() - timedelta(days=settings.ANONYMOUS_SCHEME_DAYS)
    _total, counts = Scheme.objects.filter(owner=None, updated__lt=oldest).only("pk").delete()
    return counts.get(Scheme._meta.label, 0)


def export_schemes(user: User) -> list[Any]:
    return list(user.schemes.values("title", "document", "drafts", "created", "updated"))
