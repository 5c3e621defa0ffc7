import pytest
from django.urls import reverse

from drives import service
from drives.models import Scheme
from tests.drives.calc.solving import exercise_one
from tests.drives.render.documents.samples import MARKUP, pdf_text

pytestmark = pytest.mark.django_db


def address(reference):
    return reverse("downloads:document", args=[reference])


def stored(owner, **fields):
    fields = {"title": "Exercise", **fields}
    catalog = service.snapshot_catalog()
    return Scheme.objects.create(owner=owner, document=exercise_one(), catalog=catalog, **fields)


@pytest.mark.parametrize(
    ("extension", "start"),
    [("pdf", b"%PDF"), ("docx", b"PK"), ("html", b"<!DOCTYPE"), ("svg", b"<svg"), ("tex", b"%")],
)
def test_an_example_downloads_in_every_format_with_no_account(client, extension, start):
    response = client.get(address("belt-and-reducer"), {"to": extension})
    assert response.content.startswith(start)
    assert response["Content-Disposition"] == (
        f'attachment; filename="Belt-and-two-stage-reducer.{extension}"'
    )
    assert not response.cookies


def test_the_document_takes_the_pages_language_and_the_typed_heading(client):
    query = {"to": "pdf", "name": "Студент 01", "group": "М-21", "variant": "7"}
    response = client.get(address("belt-and-reducer"), query, headers={"Accept-Language": "ru"})
    assert "Студент: Студент 01 Группа: М-21 Вариант: 7" in pdf_text(response.content)


def test_a_title_cannot_reach_into_the_file_name(client_of, student):
    scheme = stored(student, title=f"../{MARKUP}")
    response = client_of(student).get(address(scheme.pk), {"to": "svg"})
    assert response["Content-Disposition"] == 'attachment; filename="b-x-b-panic-x-y.svg"'


def test_a_stranger_cannot_download_a_scheme(client_of, student, outsider):
    response = client_of(outsider).get(address(stored(student).pk), {"to": "pdf"})
    assert response.status_code == 404


@pytest.mark.parametrize(
    ("hidden", "query"), [(True, {}), (False, {"task_only": "on"}), (True, {"style": "gost"})]
)
def test_a_hidden_solution_stays_out_of_the_document(client_of, student, hidden, query):
    scheme = stored(student, solution_hidden=hidden)
    text = pdf_text(client_of(student).get(address(scheme.pk), {"to": "pdf", **query}).content)
    assert "750 rpm" in text
    assert "6.525" not in text


@pytest.mark.parametrize("query", [{}, {"to": "exe"}, {"to": "pdf", "name": "x" * 101}])
def test_a_request_that_the_menu_cannot_make_is_refused(client, query):
    assert client.get(address("belt-and-reducer"), query).status_code == 400


def test_the_menu_downloads_and_copies(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(reverse("builder:example", args=["belt-and-reducer"]))
    page.get_by_text("Download", exact=True).click()
    page.get_by_label("Student").fill("Student 01")
    with page.expect_download() as download:
        page.get_by_role("button", name="PDF").click()
    assert "Student 01" in pdf_text(download.value.path().read_bytes())
    page.get_by_label("Chapter of a course project").check()
    page.get_by_label("Frame and title blocks").check()
    page.get_by_label("Document's code").fill("KP 12")
    with page.expect_download() as download:
        page.get_by_role("button", name="PDF").click()
    assert "KP 12" in pdf_text(download.value.path().read_bytes())
    page.get_by_label("Worked solution").check()
    page.get_by_role("button", name="Copy as LaTeX").click()
    page.locator("#toasts .notice-good").wait_for()
    assert r"\frac{750}{2.8}" in page.evaluate("navigator.clipboard.readText()")
