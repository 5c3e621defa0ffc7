"""Marks written by version 0.1.0 read rightly in every language, whatever is reworded later."""

import json
import lzma
import sqlite3
from contextlib import closing
from importlib import import_module
from pathlib import Path
from string import Formatter

import pytest
from django.core.management import call_command

from courses.models import Mark
from drives.calc.marking import wording
from drives.calc.quantities.text import Text, msg
from drives.render.voice import Voice

BACKUP = Path(__file__).parents[1] / "config" / "backup-0.1.0.sqlite3.xz"


@pytest.fixture
def released(transactional_db, tmp_path):
    """Restores the released backup, and gives each diagnosis as that version stored it."""
    backup = tmp_path / "backup"
    backup.write_bytes(lzma.decompress(BACKUP.read_bytes()))
    call_command("restore", backup)
    with closing(sqlite3.connect(backup)) as database:
        stored = database.execute("SELECT id, marking FROM courses_mark").fetchall()
    return {pk: json.loads(marking) for pk, marking in stored if "explanation" in marking}


def test_released_marks_keep_their_verdicts_and_numbers_in_every_language(released):
    assert len(released) > 3
    for mark in Mark.objects.filter(pk__in=released):
        old = released[mark.pk]
        assert list(map(list, mark.marked.verdicts.items())) == old["verdicts"]
        assert '"text"' not in json.dumps(mark.marking)
        for mistake, before in zip(mark.marked.mistakes, old["mistakes"], strict=True):
            assert (mistake.code, mistake.line) == (before["code"], before["line"])
            said = [Voice(each).say(mistake.text) for each in ("en", "ru", "sr", "sr-latn")]
            assert len(set(said)) == 4
            assert not any(word in text for text in said[1:] for word in ("your", " the ", "{"))
            if typed := dict(before["explanation"]["with"]).get("value"):
                assert f"= {typed['amount']:.9g}" in said[0]


def test_a_reworded_phrase_shows_in_old_marks(released, monkeypatch):
    for code in ("gives", "would_give"):
        monkeypatch.setitem(wording.PHRASES, code, msg("Reworded: {quantity}"))
    marks = Mark.objects.filter(pk__in=released)
    templates = {each.explanation.template for mark in marks for each in mark.marked.mistakes}
    assert "Reworded: {quantity}" in templates


def test_every_released_phrase_still_exists_with_no_new_placeholder():
    def placeholders(text):
        return {name for _, name, _, _ in Formatter().parse(text.template) if name}

    for template, code in import_module("courses.migrations.0006_marks_hold_codes").CODES.items():
        assert placeholders(wording.PHRASES[code]) <= placeholders(Text(template))
