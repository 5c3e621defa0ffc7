"""The forms of the catalog pages."""

from collections.abc import Sequence
from typing import Any, ClassVar, cast

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from catalogs import spreadsheets
from catalogs.figures import format_figure
from catalogs.importing.storing import key_for
from catalogs.models import Motor, Series
from catalogs.search import matching


class FigureField(forms.FloatField):
    """A number with either decimal sign, whatever the language."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def to_python(self, value: Any) -> Any:
        text = "" if value is None else str(value).strip()
        try:
            return spreadsheets.read_number(text) if text else None
        except spreadsheets.TableError as error:
            raise forms.ValidationError(str(error)) from None

    def prepare_value(self, value: Any) -> Any:
        return format_figure(value) if isinstance(value, float) else value


class ProductFilter(forms.Form):
    """Narrows a list of motors or reducers. A field that cannot be read narrows nothing."""

    q = forms.CharField(label=_("Search by name"), required=False, max_length=60)
    series = forms.ChoiceField(label=_("Series"), required=False)
    conditions: ClassVar[dict[str, str]] = {"series": "series"}

    def __init__(self, data: QueryDict, all_series: Sequence[Series]) -> None:
        super().__init__(data)
        self.fields["q"].widget = forms.SearchInput(attrs={"autocomplete": "off"})
        for field in self.fields.values():
            is_choice = isinstance(field, forms.ChoiceField)
            field.widget.attrs["class"] = "form-select" if is_choice else "form-control"
        self._offer("series", [(each.key, each.name) for each in all_series])

    def _offer(self, name: str, choices: list[tuple[str, str]]) -> None:
        cast(forms.ChoiceField, self.fields[name]).choices = [("", _("All")), *choices]

    def narrow(self, products: QuerySet[Any]) -> QuerySet[Any]:
        self.is_valid()
        wanted = self.cleaned_data
        products = products.filter(
            **{lookup: wanted[name] for lookup, name in self.conditions.items() if wanted.get(name)}
        )
        return matching(products, wanted.get("q", ""))


class MotorFilter(ProductFilter):
    speed = forms.ChoiceField(label=_("Synchronous speed, rpm"), required=False)
    power = FigureField(label=_("Power at least, kW"), required=False)
    conditions = {"series": "series", "synchronous_speed": "speed", "power__gte": "power"}

    def __init__(self, data: QueryDict, all_series: Sequence[Series]) -> None:
        super().__init__(data, all_series)
        speeds = Motor.objects.order_by("-synchronous_speed").values_list("synchronous_speed")
        self._offer(
            "speed",
            [
                (repr(speed).removesuffix(".0"), format_figure(round(speed, 1)))
                for (speed,) in speeds.distinct()[:50]
            ],
        )


class ReducerFilter(ProductFilter):
    ratio = FigureField(label=_("Ratio"), required=False)
    torque = FigureField(label=_("Torque at least, N·m"), required=False)
    conditions = {
        "series": "series",
        "ratio_min__lte": "ratio",
        "ratio_max__gte": "ratio",
        "nominal_torque__gte": "torque",
    }


class SeriesForm(forms.Form):
    use_required_attribute = False  # the preview is also updated before the table has a name

    name = forms.CharField(label=_("Name of the table"), max_length=60)
    key = forms.SlugField(
        label=_("Name in schemes"),
        max_length=40,
        required=False,
        help_text=_("Latin letters, digits and hyphens. Left empty, it is made from the name."),
    )
    source = forms.CharField(
        label=_("Where the figures come from"),
        max_length=300,
        required=False,
        help_text=_("Shown to everyone beside the table."),
    )
    replace = forms.BooleanField(label=_("Replace my table of this name"), required=False)

    def series(self) -> Series:
        data = self.cleaned_data
        key = data["key"] or key_for(data["name"])
        return Series(key=key, name=data["name"], source=data["source"])
