from django import forms
from django.utils import translation

from drives.calc.quantities.kinds import Kind
from drives.forms.fields import QuantityField


class MotorForm(forms.Form):
    power = QuantityField(Kind.POWER, max_value=100)
    speed = QuantityField(Kind.SPEED, required=False)


def test_a_quantity_cleans_to_its_own_unit_and_says_how_it_was_read():
    form = MotorForm({"power": "4 940 W", "speed": " "})
    assert form.is_valid()
    assert form.cleaned_data == {"power": 4.94, "speed": None}
    assert "Read as 4.94 kW" in str(form["power"])


def test_a_refused_text_stays_in_its_box_as_text():
    form = MotorForm({"power": "200", "speed": '"><b>'})
    assert form.errors["power"] == ["It cannot be over 100 kW."]
    assert 'value="&quot;&gt;&lt;b&gt;"' in str(form["speed"])


def test_an_initial_value_is_written_with_the_decimal_sign_of_the_language():
    with translation.override("ru"):
        assert 'value="1,178"' in str(MotorForm(initial={"power": 1.178})["power"])


def test_the_question_about_thousands_stands_under_the_box():
    assert "Did you mean 1500 rpm?" in str(MotorForm({"speed": "1,500"})["speed"])


def test_a_box_can_ask_how_its_text_is_read(db, client):
    answer = client.get("/reading/", {"kind": "torque", "text": "0,44 kNm"})
    assert answer.json() == {"tone": "read", "words": "Read as 440 N·m"}
    assert client.get("/reading/", {"kind": "colour", "text": "1"}).status_code == 404
