from playwright.sync_api import expect

from tests.catalogs.workbooks import XLS


def test_a_teacher_imports_a_table_and_searches_it_as_they_type(new_page, teacher, catalogs, axe):
    page = new_page(teacher, color_scheme="dark", viewport={"width": 390, "height": 800})
    page.goto("/catalogs/import/")
    page.get_by_label("File").set_input_files({"name": "ours.xls", "mimeType": "", "buffer": XLS})
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Rows read: 2")).to_be_visible()
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_label("Search by name").fill("air 80")
    expect(page.locator("#count")).to_have_text("Rows found: 1")
    expect(page.locator("tbody")).to_contain_text("АИР80A4")
    axe(page)
