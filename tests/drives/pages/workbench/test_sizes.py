import pytest

from tests.drives.pages.workbench.bench_user import BenchUser

pytestmark = pytest.mark.django_db


@pytest.fixture
def user(client):
    """A motor of 7.5 kW at 960 rpm, with a helical pair of ratio 4 open in the builder."""
    user = BenchUser(client).press("append:helical", speed="960", power="7,5")
    return user.press(ratio="4", efficiency="0,98")


def test_one_button_opens_a_stages_sizes_and_says_what_they_need(user):
    assert not user.page.xpath("//*[@name='module' or @name='pressure_angle']")
    user.press("take:sizes:yes")
    assert user.notes("sizes").count("“") == 3
    user.press(driver_teeth="20", module="2,5")
    assert "give also: “Helix angle”" in user.notes("sizes")
    assert "Everything needed" in user.type(helix_angle="12").text
    # 2000 · 74.60 · cos 12° / (2.5 · 20)
    assert "2918.9" in user.visit().page.text_content()


def test_standard_values_fill_what_is_lacking_and_closing_loses_nothing(user):
    user.press("take:sizes:yes").press("standard-sizes", module="3")
    assert [user.box(name) for name in ("driver_teeth", "module", "helix_angle")] == [
        "20",
        "3",
        "12",
    ]
    assert "the forces in the mesh" in user.page.text_content()
    user.press("take:sizes:no", driver_shift="0,2")
    assert "the forces in the mesh" not in user.page.text_content()
    assert (user.elements[0]["module"], user.elements[0]["driver_shift"]) == (3, 0.2)


def test_a_worms_friction_may_be_left_to_the_table(client):
    user = BenchUser(client).press("append:worm", speed="960").press("take:sizes:yes")
    user.press(reduced_friction="каталог")
    assert user.elements[0]["reduced_friction"] == "catalog"
    assert "by the sliding velocity" in user.notes("reduced_friction")
