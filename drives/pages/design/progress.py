"""A design in progress. Its state is kept in the URL, so nothing is stored until it is finished."""

from dataclasses import asdict, dataclass, field, replace
from functools import cached_property

from django.core import signing
from django.urls import reverse

from drives.calc.design.candidates import Candidate, find_candidates, recommend, settled
from drives.calc.design.splits import Split, finished
from drives.calc.design.starting_sizes import with_sizes
from drives.calc.design.task import DesignTask, read_task, solved
from drives.calc.quantities.text import Text
from drives.calc.schema.scheme import Document
from drives.calc.solution import Solution
from drives.catalog_values import current_catalog
from drives.pages.design.machines import MACHINE_NAMES
from drives.render.voice import Voice

PARAMETER = "task"
_SALT = "guided design"


@dataclass(frozen=True)
class Progress:
    """`typed` is the first step's form. An empty choice means the recommended one."""

    document: Document
    typed: dict[str, str] = field(default_factory=dict)
    speed: str = ""
    method: str = ""
    split_code: str = ""
    least_power: float = 0
    sized: list[str] = field(default_factory=list)  # the parts that go on to sizes and forces

    @classmethod
    def from_token(cls, token: str) -> "Progress | None":
        try:
            return cls(**signing.Signer(salt=_SALT).unsign_object(token))
        except signing.BadSignature:
            return None

    @cached_property
    def token(self) -> str:
        return signing.Signer(salt=_SALT).sign_object(asdict(self), compress=True)

    def url(self, step: str) -> str:
        path = reverse("design:step", args=[step]) if step else reverse("design:start")
        return f"{path}?{PARAMETER}={self.token}"

    @cached_property
    def task(self) -> DesignTask:
        """Raises DesignError, as does all that follows from it."""
        task = read_task(self.document, current_catalog(self.document))
        return replace(task, least_power=self.least_power)

    @cached_property
    def voice(self) -> Voice:
        return Voice.of(self.task.survey.scheme).about(self.task.survey)

    @cached_property
    def candidates(self) -> tuple[Candidate, ...]:
        return find_candidates(self.task, self.method)

    @cached_property
    def recommendation(self) -> tuple[Candidate, Text] | None:
        return recommend(self.task, self.candidates)

    @cached_property
    def offered(self) -> Candidate:
        """The chosen one of the candidates, as it is with its best split."""
        chosen = [each for each in self.candidates if code_of(each) == self.speed]
        if not chosen and self.recommendation:
            return self.recommendation[0]
        return (chosen or [each for each in self.candidates if each.speed] or self.candidates)[0]

    @cached_property
    def candidate(self) -> Candidate:
        """The same with the chosen split, whose efficiency may call for another size of motor."""
        return settled(self.task, self.offered, self.method, self.split_code)

    @property
    def split(self) -> Split | None:
        return self.candidate.split(self.split_code)

    @cached_property
    def _finished(self) -> Document | None:
        split = self.split
        return finished(self.task, self.candidate.document, split) if split else None

    @cached_property
    def unsized(self) -> Solution | None:
        """The designed drive before any stage is given its sizes."""
        return solved(self._finished, self.task.catalog) if self._finished else None

    @cached_property
    def result(self) -> Document | None:
        if self.sized and self._finished and self.unsized:
            return with_sizes(self.task, self._finished, self.unsized, self.sized)
        return self._finished

    @property
    def title(self) -> str:
        """Such as "Belt conveyor, 4A100L4"."""
        kind = MACHINE_NAMES.get(self.typed.get("first-kind", ""))
        machine = self.voice.say(kind) if kind else ""
        motor = self.voice.motor(self.candidate.solution.choices.get("motor", ""))
        return ", ".join(filter(None, (machine, motor)))


def code_of(candidate: Candidate) -> str:
    return f"{candidate.synchronous_speed:g}" if candidate.synchronous_speed else "own"
