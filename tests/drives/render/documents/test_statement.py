import re

import pytest
from django.template import Context, Template
from hypothesis import given, settings

from drives.calc.schema import key_table
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.machine_types import MACHINE_TYPES
from drives.calc.solution import Solution
from drives.render.documents.statement import statement
from drives.render.voice import Voice, plain_sign
from tests.drives.calc.random_drives import drives
from tests.drives.calc.solving import CASES, case, changed, drive, exercise_one
from tests.drives.render.documents.samples import MARKUP, solution_of


def told(document, language="en", asked=None):
    solution = solution_of(document)
    return statement(solution, Voice.of(solution.scheme, language), asked).plain()


def assert_every_given_is_stated(solution, language):
    voice = Voice.of(solution.scheme, language)
    text = statement(solution, voice).plain()
    for name, value in solution.scheme.givens().items():
        quantity = solution.quantity(name)
        amount = voice.amount(value, quantity.kind, exact=True)
        symbol = plain_sign(voice.sign_of(solution, name))
        equal = rf"{re.escape(symbol)}( = \S+)* = {re.escape(amount)}"
        assert re.search(equal, text), (name, text)
    assert not re.search(r"[{}]|  | [.,;]", text), text


def test_the_first_exercise_reads_as_a_problem_book_sets_it():
    assert told(exercise_one(), asked=["S1.speed", "S2.speed", "motor.power"]).split("\n\n") == [
        "The drive in the figure consists of an electric motor, the flat belt drive K and the "
        "gearbox R. The gearbox is made up of the spur gear pairs Z12 and Z34. Power is taken off "
        "at the outputs S1 on shaft III and S2 on shaft IV.",
        "The outputs take the torques T_S1 = 440 N·m and T_S2 = 210 N·m. The motor turns at "
        "n_em = 750 rpm. The ratios are u_K = 2.8 for the flat belt drive, u_1-2 = 2.5 for the "
        "spur gear pair Z12 and u_R = 5 for the gearbox. The efficiencies are η_K = 0.96 for the "
        "flat belt drive and η_1-2 = η_3-4 = 0.98 for the spur gear pairs. Torque is "
        "calculated as T = 9549·P/n.",
        "Find: the speeds n_S1 and n_S2 of the outputs; the power P_em of the motor.",
    ]


@pytest.mark.parametrize(
    ("language", "opening", "question"),
    [
        ("sr", "састоји се од електромотора, спојнице, ", "Одредити потребну снагу"),
        ("sr-latn", "sastoji se od elektromotora, spojnice, ", "Odrediti potrebnu snagu"),
        ("ru", "состоит из электродвигателя, муфты, ", "Определить требуемую мощность"),
    ],
)
def test_nouns_take_the_case_that_their_sentence_needs(language, opening, question):
    text = told(case("chain-conveyor-750")["scheme"], language, ["motor.required_power"])
    assert opening in text
    assert question in text


@pytest.mark.parametrize("language", ["en", "sr", "ru"])
def test_every_given_of_every_worked_case_is_stated(language):
    for path in CASES.glob("*.json"):
        assert_every_given_is_stated(solution_of(case(path.stem)["scheme"]), language)


@settings(max_examples=25)
@given(drives())
def test_every_given_of_a_random_drive_is_stated(random):
    assert_every_given_is_stated(solution_of(random.document), "en")


def sample_of(key):
    if key.kind is not None:
        return 3 if key.kind.whole else 0.75
    if key.form == "record":
        return {each.name: sample_of(each) for each in key.fields}
    if key.form == "records":
        return [{each.name: sample_of(each) for each in key.fields}]
    return [*key.options][-1] if key.options else {"flag": not key.default, "text": None}[key.form]


def test_any_key_of_the_format_changes_the_statement():
    """A key that the statement left out would make a task that cannot be solved."""
    places = [("motor", "spur", "shaft", key_table.MOTOR_KEYS)]
    places.append(("G", "spur", "shaft", key_table.GROUP_KEYS))
    places.append(("drive", "spur", "shaft", key_table.DRIVE_KEYS))
    for kind in ELEMENT_TYPES.keys() - {"output"}:
        places.append(("E", kind, "shaft", key_table.element_keys(kind)))
    places += [
        ("S", "spur", each, key_table.element_keys("output", each)) for each in MACHINE_TYPES
    ]
    stated = set()
    for owner, kind, machine, keys in sorted(places, key=lambda place: place[:3]):
        bare = drive({}, ("E", kind, {}), ("Z", "spur", {}), ("S", "output", {"machine": machine}))
        bare["groups"] = [{"id": "G", "elements": ["E", "Z"]}]
        before = told(bare, asked=[])
        for key in keys:
            value = sample_of(key)
            # "sizes" is no datum: it only adds to what the statement asks for.
            if value is None or key.name in ("machine", "sizes") or (owner, key.name) in stated:
                continue
            document = changed(bare, {f"{owner}.{key.name}": value})
            if isinstance(solution_of(document), Solution):
                assert told(document, asked=[]) != before, key.name
                stated.add((owner, key.name))
    assert len(stated) > 100


def test_no_result_and_no_chosen_motor_is_given_away():
    text = told(case("chain-conveyor-750")["scheme"])
    assert "Choose the type of the motor." in text
    assert "4А series" in text
    assert not re.search(r"4А1|1\.76|2\.2|u_цп =", text)


def test_only_what_is_asked_is_asked():
    text = told(exercise_one(), asked=["Z12.torque", "K.power_in", "gone.speed"])
    assert text.endswith(
        "Find the torque T_Z2 after the spur gear pair Z12 and the power P_K1 before the flat "
        "belt drive."
    )
    assert "Find" not in told(exercise_one(), asked=[])


def test_asking_for_a_direction_tells_the_motors():
    text = told(exercise_one(), asked=["S2.direction"])
    assert "the motor turns clockwise" in text
    assert text.endswith("Find the direction of rotation of the output S2.")


def test_an_idler_and_a_shared_pinion_are_pointed_out():
    assert "z1 drives z2 and z3 at once" in told(case("one-pinion-two-gears")["scheme"])
    assert "z2 is driven by z1 and itself drives z3" in told(case("three-gears-in-a-row")["scheme"])


def test_a_users_names_stay_text_on_a_page():
    solution = solution_of(
        drive({"speed": 900}, (MARKUP, "chain", {"ratio": 2}), ("{0}", "output", {}))
    )
    page = Template("{% load statements %}{% task_statement solution %}")
    html = page.render(Context({"solution": solution}))
    assert "&lt;b&gt;x&lt;/b&gt;" in html
    assert "<b>" not in html
    assert "output {0}" in html
