"""Static files under hashed names and compressed, collected when the site starts."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles.management.commands import collectstatic
from django.core.management import call_command
from whitenoise.storage import CompressedManifestStaticFilesStorage

from config.cache import build_once

HASHED_NAME = r"\.[0-9a-f]{12}\.\w+$"


class Storage(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    def stored_name(self, name: str) -> str:
        # Commands and tests render pages too, with nothing collected.
        return str(self.hashed_files.get(name, name))

    def compress_files(self, paths: Any) -> Any:
        # Pages link only to hashed names. The admin's many files are not worth a slower start.
        linked = set(self.hashed_files.values())
        return super().compress_files({path for path in linked if not path.startswith("admin/")})


def collected_folder() -> Path:
    def collect(target: Path) -> None:
        command = collectstatic.Command()
        command.storage = Storage(location=target)
        call_command(command, interactive=False, verbosity=0)

    return build_once(Path(settings.STATIC_ROOT), collect)
