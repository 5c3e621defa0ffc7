import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.html import strip_tags

from accounts import personal_data
from catalogs import models
from catalogs.importing.drafts import read_draft
from catalogs.pages.contents import TABLE_PAGES
from catalogs.spreadsheets import read_text
from tests.courses.homework import correct

pytestmark = pytest.mark.usefixtures("catalogs")
TABLE = "Тип;Мощность, кВт;n, об/мин\n<b>X1</b>;2,2;1425\n"


def rows(response):
    body = "".join(re.findall(r"<tbody>.*?</tbody>", response.text, re.DOTALL))
    return [" ".join(strip_tags(row).split()) for row in body.split("</tr>")[:-1]]


def names(client, path, **query):
    return [row.split()[0].rstrip("†*") for row in rows(client.get(f"/catalogs/{path}/", query))]


def import_table(client, **fields):
    preview = client.post("/catalogs/import/", {"text": TABLE})
    return correct(client, preview, confirm="", name="Ours", **fields)


def test_the_index_leads_to_every_table_and_each_states_its_source(client):
    index = client.get("/catalogs/").text
    for slug in [*TABLE_PAGES, "motors", "reducers"]:
        assert f'href="/catalogs/{slug}/"' in index
        page = client.get(f"/catalogs/{slug}/").text
        assert "Where the figures come from" in page
        assert "How sure the figures are" in page


@pytest.mark.parametrize(
    ("slug", "row"),
    [
        ("efficiencies", "Worm gear pair two starts 0.70–0.75"),
        ("ratios", "Reducer 2 8–40 40"),
        ("site-factors", "≤ 2500 0.96 0.90 0.86 0.83 0.78 0.74"),
        ("service-factors", "≤ 16 1.20 1.40 1.50"),
        ("duty-factors", "S3 40 % of the cycle 1.15"),
        ("stage-limits", "2 35 45 60"),
        ("preferred-numbers", "R10 1 1.25 1.6 2 2.5 3.15 4 5 6.3 8"),
    ],
)
def test_a_table_shows_the_published_row(client, slug, row):
    assert row in rows(client.get(f"/catalogs/{slug}/"))


@pytest.mark.parametrize("typed", ["4A100L6", "4А100L6У3", "4a 100 l6 y3", "4а100л6"])
def test_a_motor_is_found_in_either_alphabet_with_or_without_its_suffix(client, typed):
    assert names(client, "motors", q=typed) == ["4A100L6"]


def test_filters_combine(client):
    assert names(client, "motors", series="AIR", speed="750", power="75,5") == ["АИР315S8"]
    assert names(client, "reducers", q="1c2u", ratio="12,5", torque="2500") == [
        "1Ц2У-200",
        "1Ц2У-250",
    ]


def test_an_unreadable_filter_is_pointed_out_and_the_others_still_apply(client):
    response = client.get("/catalogs/motors/", {"q": "air80a4", "power": "much", "page": "x"})
    assert "“much” is not a number" in response.text
    assert len(rows(response)) == 1


def test_a_preview_shows_the_rows_as_text_and_stores_nothing(client_of, teacher):
    file = SimpleUploadedFile("ours.csv", TABLE.encode("cp1251"))
    response = client_of(teacher).post("/catalogs/import/", {"file": file})
    assert rows(response)[-1] == "&lt;b&gt;X1&lt;/b&gt; 2.2 1425 1500"
    assert not models.Series.objects.filter(shipped=False).exists()


def test_a_refused_table_stays_in_the_form(client_of, teacher):
    response = client_of(teacher).post("/catalogs/import/", {"text": TABLE + "X2;x;960"})
    assert "Row 3, column “Мощность, кВт”" in response.text
    assert "X2;x;960" in response.text


def test_a_table_that_lies_across_is_matched_by_hand_and_a_row_unticked(client_of, teacher):
    client = client_of(teacher)
    preview = client.post("/catalogs/import/", {"text": "Тип;X1;X2\nСила;2,2;?\nn;1425;960"})
    preview = correct(client, preview, turned="on")
    preview = correct(client, preview, **{"column-1": "power"})
    correct(client, preview, "row-3-0", confirm="", name="Ours")
    stored = models.Motor.objects.filter(series="ours")
    assert list(stored.values_list("designation", "power", "rated_speed")) == [("X1", 2.2, 1425)]


def test_an_imported_table_is_public_with_its_source(client, client_of, teacher):
    [(address, _status)] = import_table(
        client_of(teacher), source="Maker's sheet 12"
    ).redirect_chain
    assert "sheet 12" in client.get(address).text
    assert len(rows(client.get(address))) == 1


def test_only_its_importer_replaces_or_deletes_a_table(client_of, teacher, other_teacher):
    import_table(client_of(teacher))
    assert "cannot replace" in import_table(client_of(other_teacher), replace="on").text
    assert client_of(other_teacher).post("/catalogs/series/ours/delete/").status_code == 403
    assert client_of(teacher).post("/catalogs/series/4A/delete/").status_code == 403
    assert import_table(client_of(teacher), replace="on").redirect_chain
    client_of(teacher).post("/catalogs/series/ours/delete/")
    assert not models.Motor.objects.filter(series="ours").exists()


def test_a_teachers_tables_are_in_their_data_and_outlive_their_account(client_of, teacher):
    import_table(client_of(teacher))
    assert personal_data.export(teacher)["imported_tables"][0]["key"] == "ours"
    teacher.delete()
    assert models.Motor.objects.filter(series="ours").exists()


def test_a_student_cannot_import(client_of, student):
    assert client_of(student).post("/catalogs/import/", {"text": TABLE}).status_code == 403


def test_every_table_opens_in_the_admin(client_of, teacher):
    client = client_of(teacher)
    shown = {models.Series, *models.REFERENCE_MODELS.values(), *models.PRODUCT_MODELS.values()}
    for model in shown - {models.EfficiencyRange, models.RatioRange}:
        path = f"/admin/catalogs/{model._meta.model_name}/"
        assert client.get(path).status_code == 200
        assert client.get(f"{path}{model.objects.first().pk}/change/").status_code == 200


def test_a_figure_edited_in_the_admin_is_marked_as_this_sites_own(client_of, teacher):
    client = client_of(teacher)
    row = models.RadialFactor.objects.get(wheel="v_belt")
    data = {"wheel": "v_belt", "factor": "1,8", "basis": row.basis}
    client.post(f"/admin/catalogs/radialfactor/{row.pk}/change/", data)
    assert "V-belt pulley –&nbsp; 1.80†" in rows(client.get("/catalogs/radial-factors/"))


@pytest.mark.parametrize("language", ["en", "sr", "sr-latn", "ru"])
@pytest.mark.parametrize("path", ["motors/?q=4A80", "reducers/?q=DKM030", "reducers/?q=2Ч"])
def test_a_table_copied_from_its_page_is_imported_with_every_column(client, language, path):
    page = client.get(f"/catalogs/{path}", headers={"accept-language": language})
    grid = page.context["grid"]
    lines = [[head.text for head in grid.heads]]
    lines += [["".join(each.text for each in cell.figures) for cell in row] for row in grid.rows]
    draft = read_draft(read_text("\n".join(map("\t".join, lines))))
    assert draft.notes == []
    for row, product in zip(draft.rows, page.context["page"], strict=True):
        assert row.items() <= vars(product).items()
