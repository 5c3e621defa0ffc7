import html
import io
import re
import zipfile
from xml.etree import ElementTree

import docx
import pypdfium2
import pytest

from drives import gallery
from drives.render.documents import Byline
from drives.render.documents.formats import FORMATS
from tests.drives.calc.solving import case, changed, drive, exercise_one
from tests.drives.render.documents.samples import (
    MARKUP,
    OFFICE,
    docx_body,
    long_drive,
    pdf_text,
    pdf_text_edges,
    text_of,
    written,
)


def read(document, extension, *args, **options):
    content = written(document, extension, *args, **options)
    if extension == "pdf":
        return pdf_text(content)
    if extension == "docx":
        return text_of(docx_body(content))
    text = content.decode().replace("\u00a0", " ")
    if extension == "html":
        return html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", text, flags=re.S))
    return text.replace("~", " ").replace("{,}", ",")


WHOLE = ["pdf", "docx", "html", "tex"]


@pytest.mark.parametrize("extension", WHOLE)
def test_a_document_has_the_task_the_lines_the_table_and_the_answer(extension):
    text = read(exercise_one(), extension, byline=Byline("Student 01", "M-21", "7"))
    landmarks = [
        *("Student 01", "M-21", "The drive in the figure", "Given", "Speeds of the shafts"),
        *("267.86", "107.14", "53.57", "4.937", "1.178", "6.139", "Shaft table", "Answer", "6.525"),
    ]
    assert re.search(".*".join(map(re.escape, landmarks)), text, re.S)


@pytest.mark.parametrize("extension", WHOLE)
@pytest.mark.parametrize(
    ("language", "words"),
    [("sr", ["Задатак", "6,525 kW"]), ("sr-latn", ["Rešenje"]), ("ru", ["Задание", "6,525 кВт"])],
)
def test_a_document_is_in_the_language_asked_for(extension, language, words):
    text = read(exercise_one(), extension, language)
    assert all(word in text for word in words)
    assert "The " not in text


@pytest.mark.parametrize("extension", ["pdf", "docx", "html"])
def test_markup_in_a_title_a_name_or_an_id_prints_as_typed(extension):
    document = drive({"speed": 900}, (MARKUP, "chain", {"ratio": 2}), ("S", "output", {}))
    text = read(document | {"title": f"T {MARKUP}"}, extension, byline=Byline(f"N {MARKUP}\x0b"))
    for place in ("T", "N", "chain drive"):
        assert f"{place} {MARKUP}" in text


def test_latex_escapes_what_it_would_read_as_commands():
    text = written(exercise_one() | {"title": MARKUP + r" \input{a} 5% a--b"}, "tex").decode()
    assert (
        r"\section*{\textless{}b\textgreater{}x\textless{}/b\textgreater{} "
        r"\#panic(\textquotedbl{}x\textquotedbl{}) \& \$y\$ \textbackslash{}input\{a\} 5\% a-{}-b}"
    ) in text


def test_latex_has_real_formulas_and_keeps_a_decimal_comma_tight():
    text = written(exercise_one(), "tex", "sr").decode()
    assert r"n_{\text{K2}} &= \frac{n_{\text{em}}}{u_{\text{K}}} = \frac{750}{2{,}8}" in text
    assert r"\text{~min$^{-1}$}" in text
    assert text.count("{") == text.count("}")


def test_word_equations_are_native_and_the_diagram_is_a_described_picture():
    content = written(exercise_one(), "docx")
    body = docx_body(content)
    fractions = [[*map(text_of, each)] for each in body.iterfind(".//m:oMath/m:f", OFFICE)]
    assert ["nem", "uK"] in fractions
    assert ["750", "2.8"] in fractions
    [picture] = docx.Document(io.BytesIO(content)).inline_shapes
    assert picture._inline.docPr.get("descr").startswith("The motor turns shaft I.")
    assert zipfile.ZipFile(io.BytesIO(content)).read("word/media/image1.png")[1:4] == b"PNG"


def test_word_has_the_equals_signs_in_one_column_and_breaks_long_lines_before_them():
    body = docx_body(written(case("coaxial-reducer")["scheme"], "docx"))
    rows = [row for row in body.iterfind(".//w:tr", OFFICE) if row.findall(".//m:oMath", OFFICE)]
    lefts, rests = ([text_of(row.findall("w:tc", OFFICE)[at]) for row in rows] for at in (0, 1))
    assert "" in lefts
    assert not any("=" in left for left in lefts)
    assert all(rest.startswith("=") for rest in rests)


def test_a_fraction_wider_than_the_page_is_written_with_a_slash_and_loses_no_factor():
    text = written(long_drive(40), "tex").decode()
    line = re.search(r"= P_\{\\text\{S\}\} / \\text\{\(\}(.*?)\\text\{\)\}", text, re.S)[1]
    assert line.count(r"\eta") == 39
    assert line.count("\\\\") > 2


@pytest.mark.parametrize(
    ("document", "language"),
    [
        (long_drive(200), "sr"),
        (
            drive({"speed": 9}, ("W" * 40, "spur", {"ratio": 1e9}), ("S", "output", {"power": 1e9}))
            | {"title": "W" * 200},
            "en",
        ),
    ],
    ids=["200 elements", "long names"],
)
def test_nothing_runs_off_a_pdf_page(document, language):
    left, right = pdf_text_edges(written(document, "pdf", language, Byline(*["Ш" * 100] * 3)))
    assert left > 22
    assert right > 13  # a line's last space hangs into the margin


@pytest.mark.parametrize("extension", WHOLE)
def test_an_incomplete_scheme_prints_what_is_known_and_what_is_lacking(extension):
    text = read(changed(exercise_one(), {"S2.torque": None}), extension)
    assert "4.937" in text
    assert "The task is incomplete" in text


@pytest.mark.parametrize("extension", WHOLE)
def test_a_contradictory_scheme_says_so_first_and_has_no_answer(extension):
    text = read(changed(exercise_one(), {"motor.power": 3}), extension)
    assert text.index("The givens cannot all be right") < text.index("Speeds of the shafts")
    assert "Answer" not in text


@pytest.mark.parametrize("extension", WHOLE)
def test_one_sentence_names_the_checks_that_lack_a_figure(extension):
    keys = {"ratio": 20, "efficiency": 0.96, "catalog": "gost-cylindrical", "service_factor": 1.2}
    document = drive({"speed": 1450}, ("R", "reducer", keys), ("S", "output", {"torque": 400}))
    text = read(document, extension)
    assert re.search(r"480.{1,50}passed", text)
    assert len(re.findall("not checked", text, re.I)) == 1
    assert re.search(r"not checked: permitted radial[^.]*thermal[^.]*\.", text)
    assert not re.search(r"Enter|\?\s*(≤|\\le)", text)


@pytest.mark.parametrize(
    ("language", "fact", "advice"),
    [("en", "too small for this load.", "Take a"), ("ru", "недостаточно.", "Выберите")],
)
def test_a_warning_keeps_its_fact_and_loses_its_advice(language, fact, advice):
    text = read(changed(exercise_one(), {"motor.rated_power": 5.5}), "tex", language)
    assert fact in text
    assert not re.search(advice, text)


@pytest.mark.parametrize("example", gallery.EXAMPLES, ids=lambda example: example.slug)
def test_every_example_prints_within_the_margins(example):
    left, right = pdf_text_edges(written(example.document, "pdf", "ru"))
    assert left > 22
    assert right > 13


def test_a_prime_stands_at_the_top_of_its_letter():
    text = pypdfium2.PdfDocument(written(exercise_one(), "pdf"))[1].get_textpage()
    characters = [pypdfium2.raw.FPDFText_GetUnicode(text, at) for at in range(text.count_chars())]
    primes = [at for at, code in enumerate(characters) if code == ord("′")]
    assert len(primes) > 3
    for at in primes:
        letter = next(back for back in range(at - 1, 0, -1) if characters[back] > 0xD000)
        assert text.get_charbox(at)[3] == pytest.approx(text.get_charbox(letter)[3], abs=2)


@pytest.mark.parametrize("extension", FORMATS)
def test_a_motor_alone_is_a_document_too(extension):
    assert len(written({"format": 1}, extension)) > 200


@pytest.mark.parametrize("extension", WHOLE)
def test_the_task_alone_holds_no_result(extension):
    text = read(exercise_one(), extension, content="task")
    assert "440" in text
    assert not re.search(r"6\.525|267\.86|clockwise", text)


def test_a_designs_choices_open_the_solution_and_are_givens_only_of_the_task_alone():
    document = case("chain-conveyor-1500")["scheme"] | {"chosen": ["R.ratio"]}
    task, _, solution = read(document, "pdf").partition("Values chosen in the design")
    assert ("= 40" in task, "= 40" in solution) == (False, True)
    assert "= 40" in read(document, "pdf", content="task")


def test_the_svg_is_the_diagram_alone():
    assert ElementTree.fromstring(written(exercise_one(), "svg")).tag.endswith("}svg")


def test_the_web_page_asks_for_no_other_file_and_fits_a_phone(browser, axe, tmp_path):
    path = tmp_path / "solution.html"
    path.write_bytes(written(long_drive(24), "html", "ru"))
    with browser.new_context(viewport={"width": 390, "height": 800}) as context:
        page, asked = context.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(path.as_uri())
        assert [url for url in asked if not url.startswith("data:")] == [path.as_uri()]
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        assert page.locator("mfrac").count() > 50
        path.write_bytes(written(exercise_one(), "html"))
        page.reload()
        axe(page)
