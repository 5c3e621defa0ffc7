"""Stores a checked table as a series that schemes can name."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from catalogs.importing.drafts import Draft
from catalogs.models import PRODUCT_MODELS, Revision, Series
from drives.calc.quantities.alphabets import fold

MAX_SERIES_PER_TEACHER = 50


def key_for(name: str) -> str:
    """A key in Latin letters, from a series' name or a file's."""
    words = (fold(word) for word in re.split(r"[\W_]+", name))
    return "-".join(word for word in words if word.isascii() and word)[:40].strip("-")


def store_draft(draft: Draft, series: Series, *, replace: bool, user: User | None = None) -> Series:
    """All rows or none. With no `user` it acts for the administrator, as commands do."""
    series.kind, series.owner = draft.kind, user
    series.clean_fields()
    model = PRODUCT_MODELS[draft.kind]
    with Revision.renewed():
        if earlier := series.namesake():
            _check_replacement(earlier, draft.kind, replace, user)
            series.key, series.owner = earlier.key, earlier.owner
            model.objects.filter(series=earlier).delete()
        elif user and Series.objects.filter(owner=user).count() >= MAX_SERIES_PER_TEACHER:
            raise ValidationError(
                _("You have reached the limit of %(count)d tables. Delete one first.")
                % {"count": MAX_SERIES_PER_TEACHER}
            )
        series.save()
        model.objects.bulk_create([model(series=series, **row) for row in draft.rows], 1000)
    return series


def _check_replacement(earlier: Series, kind: str, replace: bool, user: User | None) -> None:
    if earlier.shipped or earlier.kind != kind or (user and not earlier.may_be_changed_by(user)):
        reason = _("The name “%(key)s” is taken by a table that you cannot replace.")
    elif not replace:
        reason = _("There is a table named “%(key)s” already. Replace it, or take another name.")
    else:
        return
    raise ValidationError({"key": reason % {"key": earlier.key}})
