"""The switch between workings, and conventions that carry over to the next scheme."""

import re

import pytest
from django.test import Client

from accounts import personal_data
from drives.models import Scheme
from tests.drives.pages.design.test_steps import CONVEYOR, Walk
from tests.drives.pages.workbench.bench_user import BenchUser

pytestmark = pytest.mark.usefixtures("catalogs")


def newest():
    return Scheme.objects.latest("created").document.get("conventions", {})


def conventions_of_the_next_scheme(client, **fields):
    client.post("/schemes/new/", fields)
    return newest()


def set_conventions(client, **fields):
    user = BenchUser(client)
    user.press("open:conventions")
    user.press(**fields)
    return user


def test_an_example_is_read_copied_and_downloaded_in_either_working(client):
    page = "/examples/belt-and-reducer/"
    assert "How the power divides" in client.get(page).text
    switched = client.get(f"{page}?working=by_shaft").text
    assert "How the power divides" not in switched
    assert re.search(r'working=by_shaft#worked"[^>]*aria-current', switched)
    assert "Shaft 3" in client.get("/documents/belt-and-reducer/?to=tex&working=by_shaft").text
    client.post("/schemes/new/?working=by_shaft", {"source": "belt-and-reducer"})
    assert newest()["working"] == "by_shaft"
    assert "How the power divides" in client.get(f"{page}?working=<b>").text


def test_choosing_a_catalog_turns_a_scheme_to_shafts_until_it_is_switched_back(client):
    user = BenchUser(client, source="step-up-belts").open("motor")
    user.press(catalog="4A")
    assert newest() == {"working": "by_shaft"}
    user.press("working:by_element")
    user.press(catalog="")
    user.press(catalog="4A")
    assert newest() == {"working": "by_element"}
    assert conventions_of_the_next_scheme(client) == {}


def test_a_design_goes_by_shaft_in_the_users_own_notation(client):
    set_conventions(client, shaft_numbers="roman")
    walk = Walk(client, **CONVEYOR)
    walk.to("Result")
    assert "Shaft II: power" in walk.text


def test_a_visitors_conventions_are_remembered_and_move_into_the_account(client, student):
    rows = {"symbols-0-usual": "T", "symbols-0-own": "M"}
    set_conventions(client, torque_constant="9550", power_symbol="N", **rows)
    chosen = {
        "torque_constant": "9550",
        "power_symbol": "N",
        "symbols": [{"usual": "T", "own": "M"}],
    }
    assert conventions_of_the_next_scheme(client) == chosen
    assert conventions_of_the_next_scheme(Client()) == {}
    client.force_login(student)
    elsewhere = Client()
    elsewhere.force_login(student)
    assert conventions_of_the_next_scheme(elsewhere) == chosen
    assert personal_data.export(student)["conventions"] == chosen


def test_a_copied_example_takes_the_notation_but_keeps_its_numbers(client):
    set_conventions(client, torque_constant="9550", power_symbol="N")
    copied = conventions_of_the_next_scheme(client, source="belt-and-reducer")
    assert copied == {"torque_constant": 9549, "power_symbol": "N"}


def test_a_convention_that_is_taken_back_is_forgotten(client):
    set_conventions(client, notation="ru").press(notation="")
    assert conventions_of_the_next_scheme(client) == {}
