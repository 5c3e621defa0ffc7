import json

import pytest
from django.core.management import CommandError, call_command

from drives.render.documents.formats import FORMATS
from tests.drives.calc.solving import changed, exercise_one
from tests.drives.render.documents.samples import pdf_text

pytestmark = pytest.mark.django_db


@pytest.fixture
def save(tmp_path):
    def save(document, name="task"):
        path = tmp_path / f"{name}.json"
        path.write_text(json.dumps(document))
        return path

    return save


def test_a_document_is_written_with_its_heading_and_nothing_is_printed(save, tmp_path, capsys):
    target = tmp_path / "new" / "out"
    heading = ["--name", "Студент 01", "--group", "М-21", "--variant", "7", "--language", "sr"]
    call_command("solve", save(exercise_one()), "--to", "pdf", "--output", target, *heading)
    text = pdf_text(target.read_bytes())
    assert "Студент: Студент 01 Група: М-21 Варијанта: 7" in text
    assert "6,525 kW" in text
    assert capsys.readouterr() == ("", "")


def test_the_extension_names_the_format(save, tmp_path):
    for extension in FORMATS:
        call_command("solve", save(exercise_one()), "--output", tmp_path / f"out.{extension}")
    assert (tmp_path / "out.svg").read_text(encoding="utf-8").startswith("<svg")
    assert len(list(tmp_path.glob("out.*"))) == len(FORMATS)


def test_of_several_files_all_but_the_invalid_are_written_and_the_status_is_1(
    save, tmp_path, capsys
):
    contradictory = save(changed(exercise_one(), {"motor.power": 3}), "b")
    files = [save({"format": 1, "motr": {}}, "a"), contradictory, save(exercise_one(), "c")]
    with pytest.raises(SystemExit, match="1"):
        call_command("solve", *files, "--to", "html", "--output", tmp_path)
    assert sorted(path.name for path in tmp_path.glob("*.html")) == ["b.html", "c.html"]
    errors = capsys.readouterr().err
    assert "a.json" in errors
    assert "b.json" in errors


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--to", "pdf"], "needs --output"),
        (["--output", "{file}.odt"], "Give the format"),
        (["{file}", "--output", "{file}.pdf"], "must be a folder"),
        (["--to", "svg", "--output", "{file}"], "would overwrite"),
        (["--output", "{file}/out.svg"], "cannot be written"),
    ],
)
def test_options_that_cannot_work_are_explained(save, options, complaint):
    file = save(exercise_one())
    with pytest.raises(CommandError, match=complaint):
        call_command("solve", file, *(each.format(file=file) for each in options))


@pytest.mark.parametrize(
    ("options", "framed"),
    [
        (["--language", "ru"], True),
        (["--language", "ru", "--no-frame"], False),
        (["--language", "sr"], False),
        (["--frame"], True),
    ],
)
def test_a_report_has_the_frame_in_russian_or_when_asked(save, tmp_path, options, framed):
    target = tmp_path / "out.pdf"
    details = ["--style", "gost", "--code", "KP 12", "--teacher", "Teacher 01"]
    call_command("solve", save(exercise_one()), "--output", target, *details, *options)
    text = pdf_text(target.read_bytes())
    assert "(1)" in text
    assert "Teacher 01" in text
    assert ("KP 12" in text) == framed


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        (["--style", "gost"], "pdf or docx"),
        (["--style", "gost", "--output", "out.html"], "pdf or docx"),
        (["--frame", "--output", "out.pdf"], "--frame needs --style gost"),
    ],
)
def test_a_report_is_refused_where_it_cannot_be_made(save, options, advice):
    with pytest.raises(CommandError, match=advice):
        call_command("solve", save(exercise_one()), *options)
