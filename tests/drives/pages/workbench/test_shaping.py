import json
import random
from pathlib import Path

import pytest

from drives import gallery
from drives.calc.schema.scheme_reader import read_scheme
from drives.models import Scheme
from tests.drives.pages.workbench.bench_user import BenchUser


def drivers(user):
    return {each.id: each.after for each in read_scheme(user.scheme.document).elements}


def test_elements_added_in_turn_make_the_first_exercise(empty):
    for kind in ("flat_belt", "spur", "output", "spur", "output"):
        empty.press(f"append:{kind}")
    empty.press("group")
    assert drivers(empty) == {"K": "motor", "Z12": "K", "S1": "Z12", "Z34": "Z12", "S2": "Z34"}
    assert empty.scheme.document["groups"] == [{"id": "R", "elements": ["Z12", "Z34"]}]


def test_an_element_inserted_inside_a_gearbox_joins_it(exercise):
    exercise.open("Z12").press("branch").press("insert:bearings", place="all")
    assert drivers(exercise).items() >= {"B1": "Z12", "S1": "B1", "Z34": "B1"}.items()
    assert exercise.scheme.document["groups"][0]["elements"] == ["Z12", "B1", "Z34"]


def test_an_element_can_be_inserted_into_one_branch_only(exercise):
    exercise.visit("add:Z12").press("insert:coupling", place="part:S1")
    assert drivers(exercise).items() >= {"M": "Z12", "S1": "M", "Z34": "Z12"}.items()


def test_a_branch_leaves_the_rest_as_it_was(exercise):
    before = drivers(exercise)
    exercise.visit("add:motor").press("insert:chain", place="branch")
    assert drivers(exercise) == before | {"L": "motor"}


def test_a_moved_stage_changes_place_with_its_neighbour(empty):
    empty.press("append:chain").press("append:spur").press("append:output")
    assert drivers(empty.open("Z12").press("earlier")) == {"Z12": "motor", "L": "Z12", "S1": "L"}
    assert drivers(empty.open("S1").press("earlier"))["S1"] == "Z12"


def test_a_move_that_would_split_a_gearbox_is_refused_with_the_reason(exercise):
    before = drivers(exercise)
    exercise.open("K").press("later")
    assert "split the gearbox R" in exercise.text("alerts")
    assert drivers(exercise) == before


def test_what_a_removed_stage_drove_passes_to_its_driver(exercise):
    exercise.open("Z12").press("remove")
    assert drivers(exercise) == {"K": "motor", "S1": "K", "Z34": "K", "S2": "Z34"}
    assert exercise.scheme.document["groups"][0]["elements"] == ["Z34"]


def test_a_new_label_is_followed_everywhere_and_a_taken_one_is_refused(exercise):
    exercise.open("Z12").press(id="fast")
    assert drivers(exercise)["Z34"] == "fast"
    assert exercise.scheme.document["groups"][0]["elements"] == ["fast", "Z34"]
    exercise.press("open:part:K", id="K", ratio="4")
    assert (exercise.box("id"), exercise.elements[1]["ratio"]) == ("K", 4)
    assert "already taken" in exercise.notes("id")


def test_a_pinion_is_shared_with_one_click(empty):
    empty.press("append:spur").visit("add:motor").press("insert:spur", place="branch")
    empty.press("wheel:Z1")
    assert [each["driver"] for each in empty.elements] == ["Z1", "Z1"]
    assert [each["id"] for each in empty.press("append:spur").elements] == ["Z12", "Z13", "Z45"]


def test_the_element_past_the_limit_is_refused(empty):
    elements = [{"id": f"B{number}", "type": "bearings"} for number in range(200)]
    Scheme.objects.update(document={"format": 1, "elements": elements})
    answer = empty.client.post(
        empty.url, {"action": "append:spur", "version": 1}, headers={"HX-Request": "true"}
    )
    assert "at most 200 elements" in answer.text
    assert len(empty.elements) == 200


def test_any_run_of_clicks_leaves_a_scheme_that_opens_and_undoes_to_its_start(exercise):
    start, chance = read_scheme(exercise.scheme.document), random.Random(5)
    for _ in range(20):
        inside = exercise.page.xpath("//*[@id='open']//button[not(@disabled)]/@value")
        anywhere = exercise.page.xpath("//*[@id='parts']//button[not(@disabled)]/@value")
        exercise.press(chance.choice(chance.choice([inside or anywhere, anywhere])))
        assert exercise.response.status_code in (200, 422)
    while exercise.scheme.can_undo:
        exercise.press("undo")
    assert read_scheme(exercise.scheme.document) == start


def as_boxes(entry):
    """The texts to type for a part of a document."""
    texts = {}
    for name, value in entry.items():
        if isinstance(value, dict):
            texts |= {f"{name}-{key}": each for key, each in as_boxes(value).items()}
        elif isinstance(value, list) and name != "elements":
            texts |= as_boxes({f"{name}-{row}": each for row, each in enumerate(value)})
        elif isinstance(value, bool):
            texts[name] = "yes" if value else "no"
        else:
            texts[name] = value if name == "elements" else str(value)
    return texts


def build(user, document):
    """Each press sends what was typed into the open form, and opens the next one."""
    user.press("open:conventions", **as_boxes(document["motor"]))
    typed = as_boxes(document.get("conventions", {}))
    for entry, element in zip(document["elements"], read_scheme(document).elements, strict=True):
        user.press(f"append:{element.type}", **typed)
        if element.machine != "shaft":
            user.press(machine=element.machine)
        typed = as_boxes(entry) | {"after": element.after}
        if "load_steps-2-time" in typed:  # further rows appear once the first two are filled
            user.press(**{box: text for box, text in typed.items() if box in user.values({})})
    for group in document.get("groups", ()):
        user.press("group", **typed)
        typed = as_boxes(group)
    if "drive" in document:
        user.press("open:part:drive", **typed)
        typed = as_boxes(document["drive"])
    user.press(**typed)


CASES = [
    path
    for path in sorted((Path(__file__).parents[2] / "calc" / "worked_cases").glob("*.json"))
    if not path.stem.endswith(("-750", "-1000", "-3000"))  # the conveyor again, but for one number
]


DOCUMENTS = {path.stem: json.loads(path.read_text("utf-8"))["scheme"] for path in CASES} | {
    each.slug: each.document for each in gallery.EXAMPLES if each.topic is gallery.REDUCERS
}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_every_worked_case_can_be_built_from_an_empty_scheme(db, client, name):
    # With the solution hidden the forms are the same, and the pages come sooner.
    user = BenchUser(client, hide_solution="1")
    user.also_sent = {"box": "*"}  # every form opens with all its boxes, which saves a press
    document = DOCUMENTS[name]
    build(user, document)
    built, wanted = read_scheme(user.scheme.document), read_scheme(document)
    assert {each.id: each for each in built.parts()} == {each.id: each for each in wanted.parts()}
    working = {"working": "by_shaft"} if wanted.motor.has("catalog") else {}
    assert built.conventions == {**wanted.conventions, **working}
