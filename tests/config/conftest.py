import os
import shutil
import subprocess
import sys
import uuid
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.db import connection


@dataclass
class Site:
    """An installation of its own, used through the command line as an administrator would."""

    folder: Path
    environment: dict

    def start(self, *arguments, **environment):
        return subprocess.Popen(
            [sys.executable, settings.RESOURCE_DIR / "manage.py", *arguments],
            env=self.environment | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    def run(self, *arguments, status=0, **environment):
        process = self.start(*arguments, **environment)
        output, errors = process.communicate(timeout=120)
        assert process.returncode == status, errors
        assert "Traceback" not in errors
        return (output + errors).strip()

    def python(self, code):
        return self.run("shell", "--verbosity=0", "--command", code)


@pytest.fixture
def new_site(tmp_path, db):
    """Make an empty site, on the kind of database that the tests run on or else on SQLite."""
    databases = []

    def make(on_sqlite=False):
        name = f"site_{uuid.uuid4().hex[:12]}"
        environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "SHAFTWISE_DATA_DIR": str(tmp_path / name),
            "DATABASE_URL": "",
        }
        if connection.vendor == "postgresql" and not on_sqlite:
            with connection._nodb_cursor() as cursor:
                cursor.execute(f"CREATE DATABASE {name}")
            databases.append(name)
            address = urlsplit(os.environ["DATABASE_URL"])
            environment["DATABASE_URL"] = address._replace(path=f"/{name}").geturl()
        # Compiling the translations again for each site would only take time.
        shutil.copytree(settings.CACHE_DIR, tmp_path / name / "cache")
        return Site(tmp_path / name, environment)

    yield make
    for name in databases:
        with connection._nodb_cursor() as cursor:
            cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")
