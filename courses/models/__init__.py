from courses.models.assignments import Assignment, Feedback, HintDepth, Release, Variant
from courses.models.classes import Claim, Course, Enrolment
from courses.models.work import Allowance, Attempt, Mark, Work

__all__ = [
    "Allowance",
    "Assignment",
    "Attempt",
    "Claim",
    "Course",
    "Enrolment",
    "Feedback",
    "HintDepth",
    "Mark",
    "Release",
    "Variant",
    "Work",
]
