"""Fields that read times and percentages as a teacher types them."""

from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.utils import timezone
from django.utils.formats import number_format
from django.utils.translation import gettext as _


class ClassTimeField(forms.DateTimeField):
    """A date and time in the class's time zone, not the server's or the teacher's."""

    zone = ZoneInfo("UTC")

    def __init__(self, **options: Any) -> None:
        limits = {"type": "datetime-local", "min": "2000-01-01T00:00", "max": "2999-12-31T23:59"}
        super().__init__(**{**options, "widget": forms.DateTimeInput(limits, "%Y-%m-%dT%H:%M")})

    def set_zone(self, zone: ZoneInfo) -> None:
        self.zone = zone
        self.help_text = _("Optional. Time zone: %(zone)s.") % {"zone": zone.key}

    def prepare_value(self, value: Any) -> Any:
        with timezone.override(self.zone):
            return super().prepare_value(value)

    def to_python(self, value: Any) -> datetime | None:
        with timezone.override(self.zone):
            when = super().to_python(value)
        if when and not 2000 <= when.year < 3000:
            raise forms.ValidationError(self.error_messages["invalid"], "invalid")
        return when


class PlainDecimalField(forms.DecimalField):
    """Accepts a decimal comma or point in any language, and a per cent sign. Neither mark is ever
    read as a thousands separator.
    """

    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "class": "form-control"})
        super().__init__(**{**options, "widget": widget})

    def prepare_value(self, value: Any) -> Any:
        if value is None or isinstance(value, str):
            return value
        return number_format(f"{float(value):g}")

    def to_python(self, value: Any) -> Any:
        return super().to_python(str(value or "").replace(",", ".").strip().rstrip("% "))
