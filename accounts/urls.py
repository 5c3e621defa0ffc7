from django.urls import path

from accounts.views import administration, entry, profile, redeeming

app_name = "accounts"
urlpatterns = [
    path("", profile.profile, name="profile"),
    path("sign-in/", entry.sign_in, name="sign_in"),
    path("sign-up/", entry.sign_up, name="sign_up"),
    path("sign-out/", entry.sign_out, name="sign_out"),
    path("password/", profile.change_password, name="change_password"),
    path("data/", profile.download_data, name="download_data"),
    path("delete/", profile.delete_account, name="delete"),
    path("code/", redeeming.enter_code, name="enter_code"),
    path("code/<slug:code>/", redeeming.follow_link, name="link"),
    path("site/", administration.overview, name="administration"),
    path("site/invitations/", administration.invite, name="invite"),
    path(
        "site/invitations/<int:invitation_id>/withdraw/",
        administration.withdraw_invitation,
        name="withdraw_invitation",
    ),
    path("site/password-link/", administration.reset_password, name="reset_password"),
    path("site/tools/", administration.switch_tools, name="switch_tools"),
]
