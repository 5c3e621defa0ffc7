"""Merges the shipped tables into the database, where a site's own changes always win.

Three versions of each row are compared: as last loaded, as shipped now, and as stored. A shipped
change is applied only to a row that is still as it was last loaded.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from catalogs import models
from catalogs.fixture_files import read_fixture

Row = dict[str, Any]

# A table comes after those that its rows refer to.
_FIXTURES: Mapping[str, type[models.CatalogModel]] = {
    **models.REFERENCE_MODELS,
    "series": models.Series,
    "motors": models.Motor,
    "reducers": models.Reducer,
}


def load_catalogs() -> int:
    """Returns how many rows were added, corrected or withdrawn."""
    shipped = {name: read_fixture(name) for name in _FIXTURES}
    if _last_loaded() == shipped:
        return 0
    with models.Revision.renewed():
        # Read again, now that no other process can be loading.
        loaded = _last_loaded()
        changed = sum(
            _merge(model, loaded.get(name, []), shipped[name]) for name, model in _FIXTURES.items()
        )
        models.LoadedFixture.objects.all().delete()
        models.LoadedFixture.objects.bulk_create(
            models.LoadedFixture(name=name, rows=rows) for name, rows in shipped.items()
        )
    return changed


def _last_loaded() -> dict[str, list[Row]]:
    return dict(models.LoadedFixture.objects.values_list("name", "rows"))


def _merge(model: type[models.CatalogModel], loaded: list[Row], shipped: list[Row]) -> int:
    before, after = _by_identity(model, loaded), _by_identity(model, shipped)
    changed = 0
    for identity, old in before.items():
        new = after.get(identity)
        if new != old:
            untouched = model.objects.filter(**old)
            changed += untouched.update(**new) if new else untouched.delete()[0]
    stored = set(model.objects.values_list(*model.identity))
    added = [row for key, row in after.items() if key not in before and key not in stored]
    return changed + len(model.objects.bulk_create(_instances(model, added)))


def _by_identity(model: type[models.CatalogModel], rows: list[Row]) -> dict[tuple[Any, ...], Row]:
    return {tuple(row.get(name) for name in model.identity): row for row in rows}


def _instances(model: type[models.CatalogModel], rows: list[Row]) -> Iterable[models.CatalogModel]:
    """Leaves out the rows of a series or an element type that was deleted on this site."""
    fields = {field.name: field for field in model._meta.fields}
    for name, parent in (("series", models.Series), ("element_type", models.ElementType)):
        if name in fields and fields[name].is_relation:
            parents = set(parent.objects.values_list("pk", flat=True))
            rows = [row for row in rows if row[name] in parents]
    return (model(**{fields[name].attname: value for name, value in row.items()}) for row in rows)
