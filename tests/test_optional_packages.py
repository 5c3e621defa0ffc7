"""Where a package has no wheel, the rest of the site works, and says what is missing."""

import sys

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command
from django.urls import reverse

from catalogs import spreadsheets
from courses import assignments
from courses.classes import create_course
from tests.catalogs.workbooks import XLS
from tests.courses.homework import EXERCISE, TABLE


@pytest.fixture(autouse=True)
def left_out(monkeypatch):
    for name in ("typst", "python_calamine"):
        monkeypatch.setitem(sys.modules, name, None)


def test_a_download_that_needs_typst_is_explained(catalogs, teacher, client_of):
    assignment = assignments.create_assignment(create_course(teacher, "Class"), EXERCISE)
    assignments.use_table(assignment, TABLE)
    client, document = client_of(teacher), reverse("downloads:document", args=["step-up-belts"])
    for address in (
        f"{document}?to=pdf",
        f"{document}?to=docx",
        reverse("courses:task_sheets", args=[assignment.pk]),
        reverse("courses:key", args=[assignment.pk]),
    ):
        response = client.get(address)
        assert response.status_code == 501
        assert "cannot make PDF or Word files" in response.text
    assert client.get(f"{document}?to=html").status_code == 200


def test_the_command_names_a_format_that_works(db, tmp_path):
    example = settings.RESOURCE_DIR / "fixtures/examples/belt-and-reducer.json"
    with pytest.raises(CommandError, match="--to html"):
        call_command("solve", example, output=tmp_path / "solution.pdf")


def test_a_workbook_is_not_called_damaged():
    with pytest.raises(spreadsheets.TableError, match="cannot read workbooks"):
        spreadsheets.read_bytes(XLS)
