from courses.models.assignments import (
    Assignment,
    Feedback,
    HintDepth,
    Release,
    Variant,
    VariantRule,
)
from courses.models.classes import Claim, Course, Enrolment, MarksShown
from courses.models.work import Allowance, Attempt, Draft, Mark, Work

__all__ = [
    "Allowance",
    "Assignment",
    "Attempt",
    "Claim",
    "Course",
    "Draft",
    "Enrolment",
    "Feedback",
    "HintDepth",
    "Mark",
    "MarksShown",
    "Release",
    "Variant",
    "VariantRule",
    "Work",
]
