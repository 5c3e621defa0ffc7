from collections.abc import Callable
from importlib import import_module
from typing import Any

from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.utils.translation import gettext_lazy as _


def _from_service(name: str) -> Callable[..., Any]:
    """Import the service lazily, so that commands like ``backup`` load neither numpy nor the
    solver.
    """
    return lambda *args, **options: getattr(import_module("drives.service"), name)(*args, **options)


class DrivesConfig(AppConfig):
    name = "drives"
    verbose_name = _("Drives")

    def ready(self) -> None:
        from accounts import personal_data
        from config import housekeeping
        from drives.course_conventions import claim_conventions, export_conventions

        user_logged_in.connect(_from_service("claim_schemes"), weak=False, dispatch_uid="schemes")
        user_logged_in.connect(claim_conventions)
        personal_data.register("conventions", export=export_conventions)
        housekeeping.register(_from_service("delete_abandoned_schemes"))
        personal_data.register("schemes", export=_from_service("export_schemes"))
