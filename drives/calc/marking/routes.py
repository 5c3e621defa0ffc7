"""Find the values that a line can take by any valid route from the student's earlier values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from drives.calc.marking.methods import Method, Methods, Route
from drives.calc.marking.mistake_rules import RPM_PER_RAD_S
from drives.calc.modelling.expressions import Choice, Sum, Value
from drives.calc.modelling.laws import EQUALITIES, Law
from drives.calc.quantities.kinds import Kind

_LOADS = (Kind.POWER, Kind.TORQUE, Kind.FORCE)
_SPEEDS = (Kind.SPEED, Kind.ANGULAR_SPEED)
# Candidate values per quantity. This limits the work on a sheet that is wrong throughout.
_MOST_OFFERS = 8


class Offer(NamedTuple):
    value: Value
    length: int  # steps in the route, not counting plain equalities


class _Link(NamedTuple):
    parent: str
    route: Route


@dataclass(frozen=True, slots=True)
class Tracer:
    """Finds the values that other routes would give for a line.

    ``values`` are computed by the method from the student's lines so far, so they satisfy every
    relation except those that the student got wrong. Another route can give a different value only
    if it uses one of those relations. So it is enough to search outwards from the line, through the
    quantities that the student has not written, and collect the values that differ.
    """

    methods: Methods
    method: Method
    values: dict[str, Value]
    written: Mapping[str, list[Value]]  # a quantity can be written under several ids
    noise: float  # a smaller relative difference is rounding

    def offers(self, name: str) -> Iterator[Offer]:
        links = self._spread(name)
        found: defaultdict[str, list[Offer]] = defaultdict(list)
        for each in reversed([name, *links]):
            for route in self._routes(each, name, links):
                children = [use for use in route.uses if links.get(use) == (each, route)]
                for offer in self._through(route, children, found):
                    if self._is_new(offer.value, each, found[each]):
                        found[each].append(offer)
        yield from found[name]
        yield from self._by_angular_speeds(name)

    def _by_angular_speeds(self, name: str) -> Iterator[Offer]:
        """Yield the values found by switching to rad/s at a written angular speed.

        The method keeps to one unit of speed, but a student may switch at any line.
        """
        quantities, places = self.method.plan.model.quantities, self.method.places
        for angular, (*_, written) in self.written.items():
            routes = self.methods.routes_to(angular) if angular.endswith(".angular_speed") else ()
            speed = next((each.uses[0] for each in routes if each.relation.target == angular), None)
            value = written * RPM_PER_RAD_S
            if speed is None or abs(value - self.values[speed]) <= self.noise * abs(value):
                continue
            shaft = self.methods.equals.get(speed, {speed})
            first = min(places.get(each, places[speed]) for each in shaft)
            values = self.values | dict.fromkeys(shaft, value)
            for move in self.method.moves:
                if first < places[move.id] <= places[name] and move.id not in shaft:
                    stands = move.id in self.written and move.id != name
                    if not stands or quantities[move.against or move.id].kind in _SPEEDS:
                        values[move.id] = move.expression.evaluate(values)
            yield Offer(values[name], 1)
            for route in self.methods.routes_to(name):
                if route.relation.law is Law.TORQUE and quantities[name].kind in _LOADS:
                    yield Offer(route.expression.evaluate(values), 1)

    def _spread(self, start: str) -> dict[str, _Link]:
        links: dict[str, _Link] = {}
        given, queue = self.method.plan.model.given, [start]
        for name in queue:
            for route in self._routes(name, start, links):
                for use in route.uses:
                    if not (use in links or use in given or use in self.written or use == start):
                        links[use] = _Link(name, route)
                        queue.append(use)
        return links

    def _routes(self, name: str, start: str, links: Mapping[str, _Link]) -> Iterator[Route]:
        came_by = links[name].route.relation if name in links else None
        own = self.method.by_id.get(name)
        for route in self.methods.routes_to(name):
            if route.relation is came_by or (name != start and start in route.uses):
                continue
            if own is None or route.relation is not own.relation:
                if route.relation.assumption or isinstance(route.expression, Choice):
                    continue
                if self._runs_backwards(name, route, on_sheet=name == start):
                    continue
            yield route

    def _runs_backwards(self, name: str, route: Route, *, on_sheet: bool) -> bool:
        """Return whether a route is circular, such as speed -> power -> speed, and must be skipped.

        The exception is an unwritten speed, which can be recovered from a written load that was
        calculated from it.
        """
        quantities = self.method.plan.model.quantities
        kind = quantities[name].kind
        if kind in _LOADS or (on_sheet and kind not in _SPEEDS):
            return False
        loads = [use for use in route.uses if quantities[use].kind in _LOADS]
        sources = (self.method.by_id.get(use) for use in loads if use in self.written)
        tells = any(move and move.relation is route.relation for move in sources)
        return bool(loads) and (on_sheet or kind not in _SPEEDS or not tells)

    def _through(
        self, route: Route, children: Collection[str], found: Mapping[str, list[Offer]]
    ) -> Iterator[Offer]:
        step = route.relation.law not in EQUALITIES
        yield Offer(route.expression.evaluate(self.values), step)
        for use in route.uses:
            for equal in sorted(self.methods.equals.get(use, (use,))):
                for value in self.written.get(equal, ()):
                    if abs(value - self.values[use]) > self.noise * abs(value):
                        yield Offer(self._with(route, {use: value}), step)
        differing = {use: found[use] for use in children if found.get(use)}
        for use, offers in differing.items():
            for offer in offers:
                yield Offer(self._with(route, {use: offer.value}), offer.length + step)
        if len(differing) > 1 and isinstance(route.expression, Sum):
            firsts = {use: offers[0].value for use, offers in differing.items()}
            length = max(offers[0].length for offers in differing.values())
            yield Offer(self._with(route, firsts), length + step)

    def _with(self, route: Route, changed: Mapping[str, Value]) -> Value:
        values = {use: self.values[use] for use in route.uses}
        return route.expression.evaluate({**values, **changed})

    def _is_new(self, value: Value, name: str, offers: list[Offer]) -> bool:
        least = self.noise * abs(value)
        return (
            abs(value - self.values[name]) > least
            and len(offers) < _MOST_OFFERS
            and all(abs(value - offer.value) > least for offer in offers)
        )
