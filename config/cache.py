"""Folders that are built from the shipped files, and built again when those change."""

import hashlib
import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import django


def fingerprint(sources: Iterable[Path]) -> str:
    """Changes when any of the files does, or Django's version. Reads none of them."""
    stamps = [(str(path), (stat := path.stat()).st_size, stat.st_mtime_ns) for path in sources]
    return hashlib.sha256(repr((django.VERSION, sorted(stamps))).encode()).hexdigest()[:16]


def build_once(target: Path, build: Callable[[Path], None]) -> Path:
    """Have `build` fill `target` unless it exists. No process ever sees it half built."""
    if target.is_dir():
        return target
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = Path(tempfile.mkdtemp(prefix="draft-", dir=target.parent))
    try:
        build(draft)
        try:
            draft.rename(target)
        except OSError:
            # Fine if another process has just built the same thing.
            if not target.is_dir():
                raise
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return target
