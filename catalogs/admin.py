"""Every catalog table is editable here, by any teacher who may enter the admin."""

from typing import Any

from django.contrib import admin
from django.db.models import FloatField, QuerySet
from django.forms import ModelForm
from django.http import HttpRequest

from catalogs import models
from catalogs.forms import FigureField
from catalogs.search import matching

_FILTERS = ("series", "synchronous_speed", "gear_type", "duty", "load_class", "basis")


class ForTeachers:
    formfield_overrides: Any = {FloatField: {"form_class": FigureField}}

    def has_module_permission(self, request: HttpRequest) -> bool:
        return getattr(request.user, "is_teacher", False) or request.user.is_superuser

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_module_permission(request)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_module_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        series = obj if isinstance(obj, models.Series) else getattr(obj, "series", None)
        if isinstance(series, models.Series) and not series.shipped:
            return series.may_be_changed_by(request.user)
        return self.has_module_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_change_permission(request, obj)


class FigureForm(ModelForm[models.FigureRow]):
    def save(self, commit: bool = True) -> models.FigureRow:
        """An edited figure no longer rests on the shipped sources."""
        changed = set(self.changed_data)
        if "rated_speed" in changed and "speed_basis" not in changed:
            setattr(self.instance, "speed_basis", models.Basis.LOCAL)  # noqa: B010
        if changed - {"rated_speed", "speed_basis"} and "basis" not in changed:
            self.instance.basis = models.Basis.LOCAL
        return super().save(commit)


class TableAdmin(ForTeachers, admin.ModelAdmin[Any]):
    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        names = [field.name for field in self.opts.fields if field.editable and field.name != "id"]
        identity = self.model.identity
        return sorted(names, key=lambda name: (name not in identity, name.endswith("basis")))

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # Saving under another key would add a second row instead of renaming this one.
        return [name for name in ("key", "kind") if obj and hasattr(obj, name)]

    def get_list_display(self, request: HttpRequest) -> Any:
        return self.get_fields(request)[:8]

    def get_list_filter(self, request: HttpRequest) -> Any:
        return [name for name in _FILTERS if name in self.get_fields(request)]


@admin.register(
    models.BeltLength,
    models.CentreDistance,
    models.Chain,
    models.DutyFactor,
    models.GearModule,
    models.LoadClass,
    models.PreferredNumber,
    models.PulleyDiameter,
    models.RadialFactor,
    models.ServiceFactor,
    models.ShaftDiameter,
    models.SiteFactor,
    models.StageLimit,
    models.StandardRatio,
    models.WormFriction,
    models.WormSize,
)
class FigureAdmin(TableAdmin):
    form = FigureForm


@admin.register(models.Machine)
class MachineAdmin(FigureAdmin):
    def get_list_display(self, request: HttpRequest) -> Any:
        # The stored name is English, and __str__ translates it.
        return ["__str__", "key", "load_class", "basis"]


@admin.register(models.Motor, models.Reducer)
class ProductAdmin(FigureAdmin):
    search_fields = ["designation"]
    list_display_links = ["designation"]
    list_select_related = ["series"]

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        return matching(queryset, search_term), False

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **options: Any) -> Any:
        open_to_user = [
            series.key
            for series in models.Series.objects.all()
            if series.shipped or series.may_be_changed_by(request.user)
        ]
        options["queryset"] = models.Series.objects.filter(key__in=open_to_user)
        return super().formfield_for_foreignkey(db_field, request, **options)


@admin.register(models.Series)
class SeriesAdmin(TableAdmin):
    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if not change:
            obj.owner = request.user
        super().save_model(request, obj, form, change)


# Stacked, because Django's tabular inlines leave their fields without labels.
class EfficiencyInline(ForTeachers, admin.StackedInline[Any, Any]):
    model = models.EfficiencyRange
    form = FigureForm
    fields = ["variant", "low", "high", "basis"]
    extra = 0


class RatioInline(ForTeachers, admin.StackedInline[Any, Any]):
    model = models.RatioRange
    form = FigureForm
    fields = ["stages", "low", "high", "largest", "basis"]
    extra = 0


@admin.register(models.ElementType)
class ElementTypeAdmin(TableAdmin):
    inlines = [EfficiencyInline, RatioInline]
