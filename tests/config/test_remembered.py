import pytest
from django.template import TemplateSyntaxError, engines
from django.utils import translation

from config import remembered


def template(text):
    return engines["django"].from_string("{% load i18n %}" + text)


def test_a_piece_is_rendered_once_for_each_value_and_language():
    page = template("{% remember name using count %}{{ name }} {{ count }}{% endremember %}")
    count = iter(range(9)).__next__

    def shown(name, language="en"):
        with translation.override(language):
            return page.render({"name": name, "count": count})

    assert [shown("a"), shown("<b>"), shown("a"), shown("a", "ru")] == [
        "a 0",
        "&lt;b&gt; 1",
        "a 0",
        "a 2",
    ]
    assert [shown(["no hash"])[-1], shown(["no hash"])[-1]] == ["3", "4"]


def test_a_piece_sees_nothing_that_it_does_not_name(rf):
    page = template(
        "{% remember %}[{{ secret }}{{ request.path }}{{ csrf_token }}]{% endremember %}"
    )
    assert page.render({"secret": "mine"}, rf.get("/mine/")) == "[]"


def test_no_more_is_kept_than_the_limit(monkeypatch):
    monkeypatch.setattr(remembered, "MOST_CHARACTERS", 10)
    page = template("{% remember text using count %}{{ text }}{{ count }}{% endremember %}")
    count = iter(range(9)).__next__
    shown = [page.render({"text": 6 * letter, "count": count})[-1] for letter in "aaba"]
    assert shown == ["0", "0", "1", "2"]


def test_a_fresh_part_is_rendered_each_time_from_the_variables_outside():
    page = template(
        "{% remember kind=box.kind using count %}{{ kind }}{{ count }}{{ box.typed }}"
        "[{% fresh %}{{ box.typed }}{% endfresh %}]{% endremember %}"
    )
    count = iter(range(9)).__next__
    boxes = [{"kind": kind, "typed": typed} for kind, typed in ("a1", "a<", "b1")]
    shown = [page.render({"box": box, "count": count}) for box in boxes]
    assert shown == ["a0[1]", "a0[&lt;]", "b1[1]"]


def test_a_fresh_part_of_an_inner_piece_is_kept_with_the_outer_ones_values():
    page = template(
        "{% fresh %}{{ name }}{% endfresh %}{% remember name %}{% remember %}"
        "({% fresh %}{{ name }}{{ secret }}{% endfresh %}){% endremember %}{% endremember %}"
    )
    shown = [page.render({"name": name, "secret": "!"}) for name in "aba"]
    assert shown == ["a(a)", "b(b)", "a(a)"]


def test_a_fresh_part_in_a_loop_of_its_piece_is_refused_and_not_left_blank():
    page = template(
        "{% remember %}{% for x in 'ab' %}{% fresh %}{{ x }}{% endfresh %}{% endfor %}"
        "{% endremember %}"
    )
    with pytest.raises(TemplateSyntaxError):
        page.render({})
