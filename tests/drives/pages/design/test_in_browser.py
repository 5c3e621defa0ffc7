from playwright.sync_api import expect

from drives.models import Scheme
from tests.network import forgive_the_network


def test_the_lectures_conveyor_is_designed_by_clicking(page, axe, browser_errors):
    def go_on(heading):
        page.get_by_role("button", name="Continue").click()
        expect(page.get_by_role("heading", level=1)).to_have_text(heading)

    worked = page.locator("#worked")
    page.goto("/design/")
    machine = page.locator(".machine").first
    machine.get_by_label("Turning shaft").check()
    expect(machine.get_by_label("Velocity")).to_be_hidden()
    machine.get_by_label("Power", exact=True).fill("1,5")
    machine.get_by_label("Speed", exact=True).fill("10")
    page.get_by_label("Bought reducer and chain").check()
    axe(page)

    go_on("Efficiency and required power")
    for label, value in [("Coupling", "0,995"), ("Reducer", "0,96"), ("Each pair", "0,99")]:
        page.get_by_role("textbox", name=label).fill(value)
    page.keyboard.press("Tab")
    expect(worked).to_contain_text("1.762")

    go_on("Which motor speeds fit")
    expect(worked).to_contain_text("8000")

    go_on("Choose the motor")
    page.get_by_text("The conventions of your course").click()
    page.get_by_label("The motor turns at").select_option("synchronous")
    expect(worked).not_to_contain_text("950 rpm")
    page.get_by_label("1000 rpm").check()
    expect(worked.locator(".solution")).to_contain_text("4A100L6")
    axe(page)

    go_on("Split the total ratio")
    page.get_by_label("40; 2.5").check()
    expect(worked.locator(".solution")).to_contain_text("2.5")

    go_on("The designed drive")
    page.get_by_role("button", name="Save as a scheme").click()
    page.wait_for_url("**/schemes/**")
    expect(page.locator(".answer")).to_contain_text("4A100L6")
    assert {"id": "R", "type": "reducer", "efficiency": 0.96, "ratio": 40} in (
        Scheme.objects.get().document["elements"]
    )
    forgive_the_network(browser_errors)  # a newer request cancels an older one


def test_text_that_was_not_sent_outlives_a_reload(page):
    page.goto("/design/")
    page.locator("#id_first-force").fill("3,2")
    page.locator("[name=first-force-unit]").select_option("kN")
    page.locator("#id_first-velocity").fill("1,1")
    page.reload()
    page.locator("#id_first-diameter").fill("315")
    page.get_by_role("button", name="Continue").click()
    expect(page.locator("#worked")).to_contain_text("3.52")

    bearings = page.get_by_role("textbox", name="Each pair")
    bearings.fill("0,97")
    page.reload()
    expect(bearings).to_have_value("0,97")
    expect(page.locator("#worked")).to_contain_text("0.97 is outside")
