from courses.models.assignments import Assignment, Feedback, HintDepth, Release, Variant
from courses.models.classes import Claim, Course, Enrolment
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
    "Release",
    "Variant",
    "Work",
]
