"""Takes every element type and machine through the whole product, and names what it lacks."""

import io
import re
import zipfile

import pypdfium2
import pytest
from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext

from drives.calc import marking
from drives.calc.design.layouts import STAGE_KINDS
from drives.calc.modelling.layout import lay_out
from drives.calc.quantities.kinds import Kind
from drives.calc.schema.element_types import ELEMENT_TYPES, Family
from drives.calc.schema.key_table import element_keys
from drives.calc.schema.machine_types import MACHINE_TYPES
from drives.calc.solver import solve_document
from drives.render.diagram import kinematic_diagram
from drives.render.documents.formats import FORMATS
from drives.render.documents.printout import Byline, printout
from drives.render.documents.prose import as_plain
from drives.render.documents.report.chapter import report
from drives.render.documents.report.content import Paragraph
from drives.render.documents.statement import statement
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import drive
from tests.drives.pages.design.test_steps import CONVEYOR, Walk
from tests.drives.pages.workbench.bench_user import BenchUser

LANGUAGES = [code for code, _name in settings.LANGUAGES]
# A usual value for each key that a machine's design form asks for.
FIGURES = {
    "force": 4000, "power": 3, "mass": 400, "friction": 0.1, "velocity": 0.8, "diameter": 350,
    "teeth": 9, "pitch": 100, "flow": 0.02, "pressure": 150_000, "speed": 60,
    "module": 20, "rolling_arm": 5, "journal_diameter": 80, "journal_friction": 0.2,
}  # fmt: skip
THREAD = {"force": 40_000, "velocity": 0.02, "lead": 20, "diameter": 45}
STAGES = [each for each in ELEMENT_TYPES.values() if each.family is not Family.OUTPUT]


def figures_of(form):
    figures = FIGURES | (THREAD if form.code == "screw" else {})
    return {key: figures[key] for key in (*form.either[:1], *form.needed)}


def task_with(subject):
    """A drive in which the subject is the part X, and its ratio or the motor's speed is open."""
    if subject in STAGES:
        keys = {"efficiency": 0.9} | ({"ratio": 3} if subject.transmits else {})
        return drive({"speed": 960}, ("X", subject.code, keys), ("S", "output", {"power": 3}))
    load = {"machine": subject.code, **figures_of(subject.designs[0])}
    return drive({"speed": 960}, ("Z", "spur", {"efficiency": 0.9}), ("X", "output", load))


def solution_with(subject):
    return solve_document(task_with(subject), shipped_catalog())


def translations(subject, voice, client):
    for text in (subject.name, *subject.nouns):
        english = Voice("en").say(text.filled(tag=""))
        assert (voice.say(text.filled(tag="")) == english) == (voice.language == "en"), english


def builder(subject, voice, client):
    user, is_stage = BenchUser(client), subject in STAGES
    user.press(f"append:{subject.code if is_stage else 'output'}")
    if not is_stage:
        user.press(machine=subject.code)
    given = next(each for each in task_with(subject)["elements"] if each["id"] == "X")
    keys = {key: value for key, value in given.items() if key not in ("id", "type", "machine")}
    user.press(**{key: str(value) for key, value in keys.items()})
    assert keys.items() <= user.elements[0].items()
    assert voice.say(subject.name) in user.text("bench")


def design(subject, voice, client):
    if subject not in STAGES:
        starts = [
            {"first-kind": form.code, "layout": "reducer-chain"}
            | {f"first-{key}": str(value) for key, value in figures_of(form).items()}
            for form in subject.designs
        ]
    elif subject.in_design:
        assert subject.code in STAGE_KINDS
        starts = [CONVEYOR | {"layout": "own", "stage_0": subject.code, "stage_1": "reducer"}]
    else:
        return
    for fields in starts:
        walk = Walk(client, **fields)
        assert "/design/?" not in walk.url, "the first step is refused"
        walk.to(gettext("Result"))
        assert "4A" in walk.text.replace("4А", "4A"), "no motor is chosen"


def catalog_pages(subject, voice, client):
    if subject not in STAGES or subject.family is Family.LOSS:
        return
    catalog, name = shipped_catalog(), voice.say(subject.name)
    assert name in client.get("/catalogs/efficiencies/").text, "no efficiency"
    if subject.transmits and not subject.ratios_like:
        assert name in client.get("/catalogs/ratios/").text, "no recommended ratios"
    if subject.wheel:
        assert any(row.wheel == subject.wheel.code for row in catalog.radial_factors), "no f_z"
        assert voice.say(subject.wheel.name) in client.get("/catalogs/radial-factors/").text


def picture_of(subject):
    svg = kinematic_diagram(lay_out(solution_with(subject).scheme), Voice(), None)
    return re.findall(r"<(?:path|circle|rect) [^>]*>", svg)


def diagram(subject, voice, client):
    solution = solution_with(subject)
    svg = kinematic_diagram(lay_out(solution.scheme), voice, solution.values)
    assert subject.code == "shaft" or voice.say(subject.name) in svg
    others = STAGES if subject in STAGES else MACHINE_TYPES.values()
    if voice.language == "en":
        own = picture_of(subject)
        alike = [each.code for each in others if each != subject and picture_of(each) == own]
        assert not alike, f"it is drawn as {alike}"


def text_of(extension, content):
    if extension == "pdf":
        return " ".join(
            page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content)
        )
    if extension == "docx":
        return re.sub(
            "<[^>]+>", "", zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml").decode()
        )
    return content.decode()


def documents(subject, voice, client):
    solution = solution_with(subject)
    assert solution.status == "solved"
    noun = voice.say(subject.nouns[0].filled(tag="")).split()[-1]
    task = statement(solution, voice).plain()
    assert subject.code == "shaft" or noun in task, "the statement does not name it"
    power = voice.number(solution.values["motor.power"], Kind.POWER)
    for extension, write in FORMATS.items():
        if extension in ("pdf", "docx") and voice.language != "ru":
            continue  # these are slow, and set the same words as the others
        text = text_of(extension, write(printout(solution, voice, Byline())))
        assert extension == "svg" or power in text.replace("{,}", ","), f"no answer in {extension}"


def chapter(subject, voice, client):
    """Both formats only set what the report holds, and have tests of their own."""
    items = report(solution_with(subject), voice).items
    prose = " ".join(as_plain(each.prose) for each in items if isinstance(each, Paragraph))
    noun = voice.say(subject.nouns[0].filled(tag="")).split()[-1]
    assert subject.code == "shaft" or noun in prose, "the report does not name it"
    assert not re.search(r"[?{}]|\b(\w{3,}) \1\b", prose), "a gap or a doubled word"
    assert voice.language != "ru" or not re.search(r"\bX\b|[a-z]{4}", prose), "Latin in the prose"


def marks(subject, voice, client):
    """The stage's efficiency of 0.9 is multiplied by, where it should be divided by."""
    solution = solution_with(subject)
    assert marking.mark(solution, {step.id: step.value for step in solution.steps}).all_correct
    marked = marking.mark(solution, {"motor.power": solution.values["motor.power"] * 0.9**2})
    stored = marking.from_json(marking.to_json(marked)).mistakes[0]
    assert stored.code == "efficiency_inverted"
    assert subject not in STAGES or voice.say(subject.name) in voice.say(stored.text)


@pytest.mark.parametrize("subject", [*STAGES, *MACHINE_TYPES.values()], ids=lambda each: each.code)
def test_it_is_whole_in_every_language(subject, client, catalogs):
    lacking = []
    for language in LANGUAGES:
        client.cookies[settings.LANGUAGE_COOKIE_NAME] = language
        # The Latin script is derived from the Cyrillic, so the slow checks would add nothing.
        slow = [] if language == "sr-latn" else [documents, chapter]
        # These print no word of the subject's own but its name, which `translations` checks.
        slow += [builder, design] * (language == "ru")
        for check in (translations, catalog_pages, diagram, marks, *slow):
            try:
                with translation.override(language):
                    check(subject, Voice.of(language=language), client)
            except Exception as fault:
                lacking.append(f"{check.__name__} ({language}): {fault!r:.300}")
    assert not lacking, "\n".join(lacking)


@pytest.mark.parametrize("machine", MACHINE_TYPES.values(), ids=lambda each: each.code)
def test_each_key_of_a_machine_is_in_the_table_of_keys(machine):
    named = {*machine.keys, *(key for form in machine.designs for key in form.keys)}
    assert named <= {key.name for key in element_keys("output", machine.code)}
