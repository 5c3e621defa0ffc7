from importlib import import_module
from typing import Any

from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


def _claim(**signal: Any) -> None:
    # Import lazily: the history loads the solver's package, which ``backup`` does not need.
    import_module("drives.pages.practice.storage").claim(signal["request"], signal["user"])


class PracticeConfig(AppConfig):
    name = "drives.pages.practice"

    def ready(self) -> None:
        from accounts import personal_data
        from drives.pages.practice.models import Progress

        user_logged_in.connect(_claim, dispatch_uid="practice")
        personal_data.register("practice", export=Progress.entries_of)
