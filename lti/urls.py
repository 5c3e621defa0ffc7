from django.urls import path

from lti.views import account, arrival, course, entry, platforms, registration

app_name = "lti"
urlpatterns = [
    path("register/", registration.register, name="register"),
    path("login/", entry.login, name="login"),
    path("launch/", entry.launch, name="launch"),
    path("jwks/", entry.public_keys, name="jwks"),
    path("enter/<slug:ticket>/", entry.enter_site, name="enter"),
    path("launches/<int:launch_id>/", arrival.arrive, name="arrive"),
    path("answer/", arrival.answer, name="answer"),
    path("account/", account.join, name="join"),
    path("classes/<int:course_id>/", course.overview, name="course"),
    path("classes/<int:course_id>/send/", course.send, name="send"),
    path("classes/<int:course_id>/fetch/", course.fetch, name="fetch"),
    path("classes/<int:course_id>/disconnect/", course.disconnect, name="disconnect"),
    path("platforms/", platforms.overview, name="platforms"),
    path("platforms/new/", platforms.edit, name="new_platform"),
    path("platforms/<int:platform_id>/", platforms.edit, name="platform"),
    path("platforms/key/", platforms.rotate_key, name="rotate_key"),
]
