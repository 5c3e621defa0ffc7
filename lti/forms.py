from typing import Any

from django import forms
from django.utils.translation import gettext as _

from lti.models import Platform


class PlatformForm(forms.ModelForm[Platform]):
    class Meta:
        model = Platform
        fields = [
            "issuer",
            "client_id",
            "deployment_ids",
            "keys_url",
            "token_url",
            "login_url",
            "other_addresses",
            "is_active",
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Its people are known by it.
        self.fields["issuer"].disabled = bool(self.instance.pk and self.instance.links.exists())

    def clean(self) -> None:
        same = {name: self.cleaned_data.get(name) for name in ("issuer", "client_id")}
        if Platform.objects.filter(**same).exclude(pk=self.instance.pk).exists():
            self.add_error("client_id", _("This platform is already registered with this ID."))
        self.instance.keys_fetched_at = self.instance.paused_until = None
