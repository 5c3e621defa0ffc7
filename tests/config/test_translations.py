import gettext
import io
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import CommandError, call_command
from django.utils import translation

from config.translations import compiled_catalogs
from config.translations.latin import to_latin

PYTHON = """
title = _("Shaft")
line = msg("Give {name} " "or {other}", name=join(msg("the ratio")), other=msg("a speed"))
label = pgettext_lazy("machine part", "Key")
text = ngettext("%(count)s stage", "%(count)s stages", count)
"""
TEMPLATE = """
<div>
      <p>{% translate "Within 5 %" %}</p>
   {% blocktranslate trimmed with name=shaft.name %}
     It's <b>{{ name }}</b>
   {% endblocktranslate %}
</div>
"""


@pytest.fixture
def source(tmp_path, settings):
    """Write files into a small checkout of its own."""
    settings.RESOURCE_DIR = tmp_path
    (tmp_path / "config").mkdir()

    def write(path, text):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_text(text, encoding="utf-8")

    return write


def entry(text, translated):
    return f'msgid "{text}"\nmsgstr "{translated}"\n\n'


def faults():
    output = io.StringIO()
    with pytest.raises(CommandError):
        call_command("translations", "--check", stdout=output)
    return output.getvalue()


def test_strings_are_found_in_code_and_in_templates(source, tmp_path):
    source("drives/calc/marking/verdicts.py", PYTHON)
    source("templates/self_check/sheet.html", TEMPLATE)
    source("courses/views.py", '_("Class")')
    call_command("translations", stdout=io.StringIO())
    written = (tmp_path / "locale/ru/django.po").read_text(encoding="utf-8")
    for expected in (
        'msgid "Give {name} or {other}"',
        'msgid "the ratio"',
        'msgid "a speed"',
        'msgctxt "machine part"\nmsgid "Key"',
        'msgid_plural "%(count)s stages"',
        'msgstr[2] ""',
        'msgid "Within 5 %%"',
        'msgid "It\'s <b>%(name)s</b>"',
    ):
        assert expected in written
    assert "#" not in written


def test_an_update_keeps_translations_and_drops_unused_strings(source, tmp_path):
    source("courses/views.py", '_("Class")')
    for language in ("sr", "ru"):
        source(f"locale/{language}/django.po", entry("Class", "Група") + entry("Gone", "Нема"))
    call_command("translations", stdout=io.StringIO())
    call_command("translations", "--check")
    written = (tmp_path / "locale/sr/django.po").read_text(encoding="utf-8")
    assert "Група" in written
    assert "Gone" not in written


@pytest.mark.parametrize(
    ("text", "catalog", "fault"),
    [
        ("Shaft", "", "not translated"),
        ("Shaft", entry("Shaft", ""), "not translated"),
        ("Shaft", "#, fuzzy\n" + entry("Shaft", "Вал"), "fuzzy"),
        ("Shaft", entry("Shaft", "Вал") + entry("Axle", "Ось"), "no longer used"),
        ("Shaft {name}", entry("Shaft {name}", "Вал {имя}"), "placeholders differ"),
        ("Shaft {name}", entry("Shaft {name}", "Вал {name}}"), "placeholders differ"),
        ("%(n)s %%", entry("%(n)s %%", "%(n)s %"), "placeholders differ"),
        ("<b>Shaft</b>", entry("<b>Shaft</b>", "<b>Вал"), "placeholders differ"),
    ],
)
def test_the_check_names_each_kind_of_fault(source, text, catalog, fault):
    source("courses/views.py", f"_({text!r})")
    source("locale/ru/django.po", catalog)
    assert f"ru: {fault}" in faults()


def test_catalogs_are_compiled_once_and_again_after_an_edit(source, tmp_path):
    def compiled(_=None):
        return compiled_catalogs(tmp_path / "locale", tmp_path / "cache")

    source("locale/sr/django.po", entry("Shaft", "Вратило"))
    with ThreadPoolExecutor(3) as pool:
        (first,) = set(pool.map(compiled, range(3)))
    assert list((tmp_path / "cache").iterdir()) == [first]
    assert gettext.translation("django", first, ["sr"]).gettext("Shaft") == "Вратило"

    source(
        "locale/sr/django.po",
        entry("Shaft", "Вратило") + 'msgctxt "people"\n' + entry("Class", "Одељење"),
    )
    latin = gettext.translation("django", compiled(), ["sr_Latn"])
    assert (latin.gettext("Shaft"), latin.pgettext("people", "Class")) == ("Vratilo", "Odeljenje")


def test_djangos_own_messages_come_in_the_latin_script_too():
    with translation.override("sr-latn"):
        assert translation.gettext("This field is required.") == "Ovo polje se mora popuniti."
        assert translation.pgettext("alt. month", "May").lower() == "maj"


@pytest.mark.parametrize(
    ("cyrillic", "latin"),
    [
        ("Љуљање, њихање и џеп", "Ljuljanje, njihanje i džep"),
        ("РЕШЕЊЕ", "REŠENJE"),
        ("Ђачки ћошак: {name}, %(count)s <b>ж</b>", "Đački ćošak: {name}, %(count)s <b>ž</b>"),
        ("Мотор АИР100L4 или 4А132М8 по ГОСТ-у", "Motor АИР100L4 ili 4А132М8 po GOST-u"),
        ("редуктори Ц2У и 1ЦУ-160", "reduktori Ц2У i 1ЦУ-160"),
        ("колона Фамилия или <code>об/мин</code>", "kolona Фамилия ili <code>об/мин</code>"),
    ],
)
def test_serbian_is_transliterated_but_designations_stay(cyrillic, latin):
    assert to_latin(cyrillic) == latin
