import io
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from courses.class_picture import picture_of
from courses.models import Assignment
from tests.courses.homework import text_of, url


def test_the_demo_works_in_a_folder_of_its_own_and_never_on_the_sites_database(
    monkeypatch, settings
):
    started, popen = {}, subprocess.Popen

    def start(command, *, env, **options):
        started.update(env)
        return popen([sys.executable, "-c", ""])

    monkeypatch.setenv("DATABASE_URL", "postgres:///marks")
    monkeypatch.setattr(subprocess, "Popen", start)
    call_command("demo")
    assert started["SHAFTWISE_DATA_DIR"] == str(settings.DATA_DIR / "demo")
    assert "DATABASE_URL" not in started
    with pytest.raises(CommandError, match="own data folder"):
        call_command("demo", settings.DATA_DIR)


def test_the_sample_class_is_labelled_and_has_mistakes_to_look_at(db, client):
    output = io.StringIO()
    call_command("demo", "--inside", stdout=output)
    password = output.getvalue().split("password ")[1].split()[0]
    assert client.login(username="student-01", password=password)
    assert "Sample class (made-up data)" in text_of(client.get(url("index")))
    assert picture_of(Assignment.objects.earliest("pk")).mistakes


def test_a_folder_with_real_users_is_left_alone(teacher):
    with pytest.raises(CommandError, match="real data"):
        call_command("demo", "--inside")
