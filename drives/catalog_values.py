"""Turns the catalog tables of the database into the core's values."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any
from uuid import UUID

from catalogs import models
from catalogs.fixture_files import read_fixture
from drives.calc.catalog.snapshots import from_snapshot, motor_rows, reducer_rows
from drives.calc.catalog.tables import Catalog, match_key
from drives.shipped_catalog import shipped_catalog


def current_catalog(document: object = None) -> Catalog:
    """Today's tables, as one and the same object until one is edited.

    An imported series may be long, so it is left out unless the scheme `document` names it.
    """
    revision = models.Revision.current()
    if revision is None:
        return shipped_catalog()
    return including_named(_common_tables(revision), document)


def including_named(catalog: Catalog, document: object) -> Catalog:
    """The catalog itself, or a copy with the series that the document names and that it lacks."""
    held = {"motor": catalog.motors, "reducer": catalog.reducers}
    for kind, name in _named_series(document):
        if match_key(name, held[kind]) not in held[kind]:
            revision = models.Revision.current()
            keys = [key for key, _ in _series(revision, kind)]
            if revision is not None and (key := match_key(name, keys)) in keys:
                catalog = _with_series(catalog, revision, kind, key)
                held = {"motor": catalog.motors, "reducer": catalog.reducers}
    return catalog


def series_choices(kind: str) -> list[tuple[str, str]]:
    """The key and the name of every series of "motor" or of "reducer", shipped ones first."""
    return list(_series(models.Revision.current(), kind))


def _named_series(document: object) -> Iterator[tuple[str, str]]:
    """The document has not been checked yet, and may be anything."""
    if not isinstance(document, Mapping):
        return
    parts = [("motor", document.get("motor"))]
    if isinstance(elements := document.get("elements"), list):
        parts += [("reducer", element) for element in elements]
    named = {
        (kind, part["catalog"]): None
        for kind, part in parts
        if isinstance(part, Mapping) and isinstance(part.get("catalog"), str)
    }
    yield from named


@lru_cache(maxsize=4)
def _series(revision: UUID | None, kind: str) -> tuple[tuple[str, str], ...]:
    if revision is None:
        return tuple(
            (row["key"], row["name"]) for row in read_fixture("series") if row["kind"] == kind
        )
    return tuple(models.Series.objects.filter(kind=kind).values_list("key", "name"))


@lru_cache(maxsize=1)
def _common_tables(revision: UUID) -> Catalog:
    data: dict[str, Any] = {name: _rows(model) for name, model in models.REFERENCE_MODELS.items()}
    for kind, model in models.PRODUCT_MODELS.items():
        by_series: dict[str, list[dict[str, Any]]] = {}
        for row in _rows(model, series__shipped=True):
            by_series.setdefault(row["series"], []).append(row)
        data[f"{kind}s"] = by_series
    return from_snapshot(data)


@lru_cache(maxsize=8)
def _with_series(catalog: Catalog, revision: UUID, kind: str, key: str) -> Catalog:
    rows = _rows(models.PRODUCT_MODELS[kind], series=key)
    if kind == "motor":
        return replace(catalog, motors={**catalog.motors, key: motor_rows(rows)})
    return replace(catalog, reducers={**catalog.reducers, key: reducer_rows(rows)})


def _rows(model: type[models.CatalogModel], **conditions: object) -> list[dict[str, Any]]:
    names = [field.name for field in model._meta.fields]
    return list(model.objects.filter(**conditions).order_by().values(*names))
