"""The gradebook of 3,000 students against that of 300: the target is 12 times at most.

Each class has five marked assignments and fits on one page. The request goes through the whole
middleware stack, on a scratch SQLite database, in process CPU time.
"""

from collections.abc import Callable

from benchmarks.scratch import on_a_scratch_site
from benchmarks.timing import best_times

SIZES = (300, 3000)
ASSIGNMENTS = 5


def gradebook_of(size: int) -> Callable[[], object]:
    from django.db.models import F
    from django.test import Client
    from django.urls import reverse

    from accounts.models import User
    from courses import assignments
    from courses.classes import create_course
    from courses.roster.enrolling import import_students
    from courses.roster.reading import Listed
    from drives.gallery import EXAMPLES

    teacher = User.objects.create(username=f"teacher{size}", is_teacher=True)
    course = create_course(teacher, f"{size} students")
    import_students(
        course, teacher, [Listed("Student", f"{n}", f"{n}/{size}") for n in range(size)]
    )
    for example in EXAMPLES[:ASSIGNMENTS]:
        assignment = assignments.create_assignment(course, example.document)
        assignments.publish(assignment)
        assignment.work.update(score=F("pk") % 101, attempts_used=1)
    client = Client(SERVER_NAME="localhost")
    client.force_login(teacher)

    def show() -> None:
        page = client.get(reverse("courses:gradebook", args=[course.pk])).content
        assert page.count(b'<th scope="row">') == size

    return show


def measure() -> None:
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from config.preparation import prepare_database

    prepare_database()
    jobs = {f"{size} students": gradebook_of(size) for size in SIZES}
    times = best_times(jobs)
    for name, job in jobs.items():
        with CaptureQueriesContext(connection) as queries:
            job()
        print(f"{name}: {times[name] * 1000:.0f} ms, {len(queries)} queries")
    small, large = times.values()
    print(f"{SIZES[1]} / {SIZES[0]}: {large / small:.1f} (at most 12)")


if __name__ == "__main__":
    on_a_scratch_site(measure)
