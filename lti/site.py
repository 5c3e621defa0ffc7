"""This site's addresses, as a platform is told them."""

from dataclasses import dataclass
from typing import Self

from django.conf import settings
from django.http import HttpRequest
from django.templatetags.static import static
from django.urls import reverse


@dataclass(frozen=True)
class OwnAddresses:
    root: str

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        return cls(settings.SITE_URL or f"{request.scheme}://{request.get_host()}")

    @property
    def register(self) -> str:
        return self.root + reverse("lti:register")

    @property
    def login(self) -> str:
        return self.root + reverse("lti:login")

    @property
    def launch(self) -> str:
        return self.root + reverse("lti:launch")

    @property
    def keys(self) -> str:
        return self.root + reverse("lti:jwks")

    @property
    def icon(self) -> str:
        return self.root + static("site/favicon.svg")
