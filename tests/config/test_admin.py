from django.urls import reverse

from courses.classes import create_course


def test_the_admin_has_no_serious_accessibility_fault(
    new_page, administrator, catalogs, axe, browser_errors
):
    course = create_course(administrator, "Class")
    page = new_page(administrator)
    for address in (
        reverse("admin:catalogs_elementtype_change", args=["spur"]),
        reverse("admin:catalogs_elementtype_delete", args=["spur"]),
        reverse("admin:courses_course_change", args=[course.pk]),
    ):
        assert page.goto(address).ok
        assert browser_errors == []
        axe(page)
        # axe itself copies imported style sheets into a <style>, which the policy refuses.
        browser_errors[:] = [each for each in browser_errors if "inline style" not in each]


def test_a_class_is_handed_to_another_teacher(client_of, administrator, teacher, other_teacher):
    course = create_course(teacher, "Class")
    address = reverse("admin:courses_course_change", args=[course.pk])
    client_of(administrator).post(address, {"teachers": [other_teacher.pk]})
    assert list(course.teachers.all()) == [other_teacher]


def test_working_machines_are_listed_in_the_language_of_the_page(client_of, teacher, catalogs):
    address = reverse("admin:catalogs_machine_changelist")
    client = client_of(teacher)
    assert "Belt conveyor" in client.get(address).text
    assert "Belt conveyor" not in client.get(address, headers={"Accept-Language": "ru"}).text
