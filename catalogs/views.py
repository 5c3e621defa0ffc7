"""Browsing the catalogs, and importing a table."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from accounts.access import teacher_required
from accounts.models import User
from catalogs import forms
from catalogs.importing.drafts import understand_draft
from catalogs.importing.storing import store_draft
from catalogs.models import PRODUCT_MODELS, Series
from catalogs.models.products import KINDS
from catalogs.pages.contents import SECTIONS, TABLE_PAGES
from catalogs.pages.grids import mark_figures
from catalogs.pages.products import product_grid, source_of
from catalogs.table_preview import Preview

_FILTERS = {"motor": forms.MotorFilter, "reducer": forms.ReducerFilter}
_ROWS_A_PAGE = 50
_PREVIEW_ROWS = 5


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    all_series = list(Series.objects.all())
    by_kind = {kind: [each for each in all_series if each.kind == kind] for kind in KINDS}
    return render(request, "catalogs/index.html", {"series": by_kind, "sections": SECTIONS})


@require_safe
def table(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in TABLE_PAGES:
        raise Http404
    grids = TABLE_PAGES[slug].grids()
    context = {"table": TABLE_PAGES[slug], "grids": grids, "legend": mark_figures(grids)}
    return render(request, "catalogs/table.html", context)


@require_safe
def products(request: HttpRequest, kind: str) -> HttpResponse:
    all_series = list(Series.objects.filter(kind=kind))
    form = _FILTERS[kind](request.GET, all_series)
    found = form.narrow(PRODUCT_MODELS[kind].objects.all())
    page = Paginator(found, _ROWS_A_PAGE).get_page(request.GET.get("page"))
    grid = product_grid(kind, list(page))
    shown = {each.series_id for each in page} | {form.cleaned_data.get("series")}
    context = {
        "title": KINDS[kind],
        "form": form,
        "page": page,
        "grid": grid,
        "legend": mark_figures([grid]),
        "sources": [
            (each, source_of(each), each.may_be_changed_by(request.user))
            for each in all_series
            if each.key in shown
        ],
    }
    return render(request, "catalogs/products.html", context)


@require_http_methods(["GET", "POST"])
@teacher_required
def import_table(request: HttpRequest) -> HttpResponse:
    preview = Preview(request, understand_draft)
    if not preview.is_shown:
        status = 422 if preview.form.errors else 200
        return render(request, "catalogs/import.html", {"preview": preview}, status=status)
    form = forms.SeriesForm(
        request.POST if preview.is_pressed else None,
        initial={"name": preview.file_stem[:60]} | request.POST.dict(),
    )
    if (draft := preview.confirmed) and form.is_valid():
        assert isinstance(request.user, User)
        replace = form.cleaned_data["replace"]
        try:
            series = store_draft(draft, form.series(), replace=replace, user=request.user)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("The table is imported. Any scheme can now use it."))
            return redirect(series)
    context = {"heading": _("Check the table"), "preview": preview, "form": form}
    if (draft := preview.result) and draft.rows:
        first = [PRODUCT_MODELS[draft.kind](**row) for row in draft.rows[:_PREVIEW_ROWS]]
        context |= {"title": KINDS[draft.kind], "grid": product_grid(draft.kind, first)}
    return render(request, "catalogs/preview.html", context, status=422 if form.errors else 200)


@require_http_methods(["GET", "POST"])
@teacher_required
def delete_series(request: HttpRequest, key: str) -> HttpResponse:
    series = get_object_or_404(Series, key=key)
    if not series.may_be_changed_by(request.user):
        raise PermissionDenied
    if request.method == "GET":
        return render(request, "catalogs/delete.html", {"series": series})
    series.delete()
    messages.success(request, _("The table is deleted."))
    return redirect("catalogs:index")
