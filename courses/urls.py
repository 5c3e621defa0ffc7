from django.urls import include, path

from courses.views import (
    assignments,
    classes,
    conventions,
    gradebook,
    joining,
    many_students,
    paper,
    places,
    preview,
    results,
    students,
    task,
)

app_name = "courses"

_course = [
    path("", classes.course, name="course"),
    path("settings/", classes.settings, name="settings"),
    path("conventions/", conventions.conventions, name="conventions"),
    path("delete/", classes.delete, name="delete"),
    path("teachers/", classes.add_teacher, name="add_teacher"),
    path("teachers/<int:teacher_id>/remove/", classes.remove_teacher, name="remove_teacher"),
    path("code/", joining.invitation, name="invitation"),
    path("students/", students.students, name="students"),
    path("students/import/", students.import_list, name="import"),
    path("students/claims/", places.decide, name="claims"),
    path("students/sign-in-sheet/", students.sign_in_sheet, name="sign_in_sheet"),
    path("assignments/new/", assignments.create, name="new_assignment"),
    path("gradebook/", gradebook.table, name="gradebook"),
    path("gradebook/grading/", gradebook.grading, name="grading"),
    path("gradebook.xlsx", gradebook.export, {"kind": "xlsx"}, name="export_xlsx"),
    path("gradebook.csv", gradebook.export, {"kind": "csv"}, name="export_csv"),
    path("gradebook/moodle/", gradebook.moodle, name="moodle_file"),
    path("gradebook-moodle.csv", gradebook.export, {"kind": "moodle"}, name="export_moodle"),
]

_student = [
    path("", students.student, name="student"),
    path("membership/", students.membership, name="membership"),
    path("merge/", places.merge, name="merge"),
    path("reset-link/", students.reset_link, name="reset_link"),
]

_assignment = [
    path("", assignments.overview, name="assignment"),
    path("numbers/", assignments.numbers, name="numbers"),
    path("questions/", assignments.questions, name="questions"),
    path("rules/", assignments.rules, name="rules"),
    path("copy/", assignments.copy, name="copy"),
    path("delete/", assignments.delete, name="delete_assignment"),
    path("preview/<int:number>/", preview.preview, name="preview"),
    path("variants.xlsx", paper.variant_workbook, name="variant_workbook"),
    path("sheets.pdf", paper.task_sheets, name="task_sheets"),
    path("key.pdf", paper.key, name="key"),
    path("results/", results.results, name="results"),
    path("variants/", many_students.variants, name="dealing"),
    path("marks/", many_students.enter_marks, name="enter_marks"),
    path("marks/import/", many_students.import_marks, name="import_marks"),
    path("extend/", many_students.extend, name="extend"),
    path("unpublish/", assignments.unpublish, name="unpublish"),
    path("answers.xlsx", gradebook.export_answers, {"kind": "xlsx"}, name="answers_xlsx"),
    path("answers.csv", gradebook.export_answers, {"kind": "csv"}, name="answers_csv"),
    path("re-mark/", results.remark, name="remark"),
]

_task = [
    path("", task.task, name="task"),
    path("draft/", task.draft, name="draft"),
    path("solution/", task.solution, name="solution"),
]

urlpatterns = [
    path("", classes.index, name="index"),
    path("tasks/<int:assignment_id>/", include(_task)),
    path("new/", classes.create, name="create"),
    path("join/", joining.enter_code, name="enter_code"),
    path("join/<slug:code>/", joining.join, name="join"),
    path("<int:course_id>/", include(_course)),
    path("students/<int:enrolment_id>/", include(_student)),
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("work/<int:work_id>/", results.work, name="work"),
]
