"""A calculator's form. It is always bound: a box that the query does not name has its example."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.utils.text import slugify

from drives.calc.solution import Refusal, Solution
from drives.forms.fields import as_typed
from drives.forms.key_fields import field_for
from drives.forms.units import text_of, unit_question
from drives.pages.calculators import carrying
from drives.pages.calculators.calculator import Box, Calculator, Entered
from drives.render.voice import Voice

_LONGEST_TEXT = 60


@dataclass(frozen=True, slots=True)
class Control:
    field: forms.BoundField
    when: str  # the box's condition, as JSON for the page's script
    in_sight: bool
    fault: str
    question: str = ""  # about the unit of its number
    answers: tuple[tuple[str, str], ...] = ()  # each a label and the page's new query

    @property
    def fault_id(self) -> str:
        return f"fault-{slugify(self.field.name.replace('.', '-'))}"


@dataclass(frozen=True, slots=True)
class Fold:
    title: str  # empty for the boxes that are always open
    controls: list[Control]
    is_open: bool


class CalculatorForm(forms.Form):
    def __init__(self, calculator: Calculator, query: Mapping[str, Any]) -> None:
        self.calculator, self.voice = calculator, Voice.of()
        self.received = carrying.received(query, _LONGEST_TEXT)
        self._carried = {
            box.name: self.received[figure]
            for box in calculator.boxes
            if (figure := carrying.figure_of(calculator, box.name)) in self.received
        }
        texts = {box.name: _text(box, {**self._carried, **query}) for box in calculator.boxes}
        super().__init__(texts, use_required_attribute=False, label_suffix="")
        self.in_sight = [
            box.name
            for box in calculator.boxes
            if all(texts[name] in values for name, values in box.when.items())
        ]
        self.fields.update((box.name, self._field(box)) for box in calculator.boxes)

    def _field(self, box: Box) -> forms.Field:
        field = field_for(
            box.key, self.voice, blank=self.voice.say(box.blank) if box.blank else None
        )
        if box.key.kind:
            field.widget.attrs |= {"class": "form-control", "maxlength": _LONGEST_TEXT}
        else:
            field.widget.attrs["class"] = "form-select"
        return field

    @property
    def unreadable(self) -> list[forms.BoundField]:
        """A box that is out of sight keeps its text, and is neither read nor faulted."""
        return [self[name] for name in self.in_sight if name in self.errors]

    def entered(self) -> Entered | None:
        if self.unreadable:
            return None
        values = ((name, self.cleaned_data[name]) for name in self.in_sight)
        return {name: value for name, value in values if value not in (None, "")}

    @property
    def query(self) -> str:
        return urlencode(self._texts())

    def query_for_next(self, outcome: Solution | Refusal | None) -> str:
        solution = outcome if isinstance(outcome, Solution) else None
        figures = carrying.handed_on(self.calculator, self.received, self._texts(), solution)
        return carrying.as_query(figures)

    def carried_labels(self) -> list[str]:
        """Of the boxes that still hold what an earlier step put in them."""
        return [
            str(self[name].label)
            for name, text in self._texts().items()
            if text and text == self._carried.get(name)
        ]

    def _texts(self) -> dict[str, str]:
        return {name: self.data[name] for name in self.in_sight}

    def _query_with(self, box: str, text: str) -> str:
        queries = urlencode(self._texts() | {box: text}), carrying.as_query(self.received)
        return "&".join(filter(None, queries))

    def folds(self, outcome: Solution | Refusal | None) -> list[Fold]:
        faults = self._faults(outcome)
        found: dict[str, list[Control]] = {}
        for box in self.calculator.boxes:
            when = json.dumps(box.when) if box.when else ""
            control = Control(
                self[box.name], when, box.name in self.in_sight, faults.get(box.name, "")
            )
            if question := unit_question(box.key, self.data[box.name], self.voice):
                answers = tuple(
                    (label, self._query_with(box.name, text))
                    for label, text in question.answers.items()
                )
                control = replace(control, question=question.words, answers=answers)
            found.setdefault(self.voice.say(box.fold) if box.fold else "", []).append(control)
        return [
            Fold(title, controls, any(c.in_sight and c.field.value() for c in controls))
            for title, controls in found.items()
        ]

    def _faults(self, outcome: Solution | Refusal | None) -> dict[str, str]:
        """The solver's errors, each at the first filled box that it is about."""
        faults: dict[str, str] = {}
        voice = self.voice.about(outcome) if isinstance(outcome, Solution) else self.voice
        typed = [n for n in self.in_sight if self.data[n] and not self.fields[n].required]
        for message in outcome.messages if outcome else ():
            about = [
                name
                for quantity in message.quantities
                for name in typed
                if f"{name}.".startswith(f"{quantity}.")
            ]
            if message.level == "error" and about:
                faults.setdefault(about[0], voice.say(message.text))
        return faults


def _text(box: Box, query: Mapping[str, Any]) -> str:
    if box.name in query:
        return str(text_of(query, box.name))[:_LONGEST_TEXT]
    if isinstance(box.initial, (int, float)):
        return as_typed(box.initial)
    return box.initial or ""
