"""Django on a throwaway data folder, so that no benchmark touches a real site's data."""

import os
import tempfile
from collections.abc import Callable

import django


def on_a_scratch_site(measure: Callable[[], None]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(SHAFTWISE_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        measure()
