"""Turn the environment variables that have a structure into settings."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured


def database(data_dir: Path) -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL", "")
    if url and not url.startswith(("postgres://", "postgresql://", "sqlite:///")):
        raise ImproperlyConfigured("DATABASE_URL must look like postgres://USER:PASSWORD@HOST/NAME")
    chosen: dict[str, Any] = (
        environ.Env.db_url_config(url)
        if url
        else {"ENGINE": "django.db.backends.sqlite3", "NAME": data_dir / "shaftwise.sqlite3"}
    )
    options: dict[str, Any] = {"connect_timeout": 5}
    if "sqlite" in chosen["ENGINE"]:
        options = {
            # A transaction that reads before it writes would otherwise fail rather than wait.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            # FULL: what was acknowledged outlives a power cut too.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        }
    return {
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
        **chosen,
        "OPTIONS": options | chosen.get("OPTIONS", {}),
    }


def site_url() -> str:
    """The public address behind an HTTPS proxy, or nothing."""
    url = os.environ.get("SHAFTWISE_URL", "").strip().rstrip("/").lower()
    parts = urlsplit(url)
    if url and not (parts.hostname and url == f"https://{parts.netloc}"):
        raise ImproperlyConfigured("SHAFTWISE_URL must look like https://drives.example.edu")
    return url
