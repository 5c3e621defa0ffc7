from datetime import timedelta
from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts import links, throttle
from accounts.models import User

PASSWORD_ADVICE = _("At least 8 characters, and not a common password.")
NAME_LABELS = {
    "first_name": _("First name"),
    "last_name": _("Last name"),
    "student_id": _("Student ID"),
}
RECENT_SIGN_IN = timedelta(minutes=10)


def _check_throttled(limits: list[throttle.Limit]) -> None:
    if throttle.any_reached(limits):
        raise ValidationError(
            _("Too many wrong passwords. Try again in %(minutes)s minutes."),
            code="throttled",
            params={"minutes": throttle.SIGN_IN_MINUTES},
        )


def check_recent_sign_in(user: User) -> None:
    """Stands in for the password of an account that has none, because Moodle signs it in."""
    if user.last_login is None or timezone.now() - user.last_login > RECENT_SIGN_IN:
        raise ValidationError(
            _("To show that it is you, open an activity in Moodle again, then come back here.")
        )


def _word_new_password(first: forms.Field, second: forms.Field) -> None:
    first.help_text = PASSWORD_ADVICE
    second.label, second.help_text = _("Repeat the password"), ""


class SignInForm(auth_forms.AuthenticationForm):
    request: HttpRequest
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": _("That username and password do not match."),
    }

    def clean(self) -> dict[str, Any]:
        limits = throttle.sign_in_limits(self.request, self.cleaned_data.get("username", ""))
        _check_throttled(limits)
        try:
            return super().clean()
        except ValidationError:
            for limit in limits:
                limit.count()
            raise


class SignUpForm(auth_forms.BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields = ("first_name", "last_name", "student_id", "username")
        field_classes = {"username": auth_forms.UsernameField}
        labels = NAME_LABELS
        help_texts = {
            "username": _("Letters, digits and . - _ @ + without spaces."),
            "student_id": _("If you will join a class."),
        }

    def __init__(self, *args: Any, for_teacher: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus")
        _word_new_password(self.fields["password1"], self.fields["password2"])
        if for_teacher:
            del self.fields["student_id"]


class ProfileForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ("first_name", "last_name", "student_id")
        labels = NAME_LABELS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.is_teacher:
            del self.fields["student_id"]
        # Marks are exported under these, so they stay as the class list has them.
        for field in self.fields.values():
            field.disabled = self.instance.made_by_id is not None


class NewPasswordForm(auth_forms.SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(user, *args, **kwargs)
        _word_new_password(self.fields["new_password1"], self.fields["new_password2"])


class CurrentPasswordForm(forms.Form):
    """Asks for the password again, under the same limits as signing in."""

    password = forms.CharField(
        label=_("Your current password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, request: HttpRequest, user: User) -> None:
        super().__init__(posted(request))
        self.user = user
        self.limits = throttle.sign_in_limits(request, user.get_username())
        if not user.has_usable_password():
            del self.fields["password"]

    def clean(self) -> None:
        if "password" not in self.fields:
            check_recent_sign_in(self.user)

    def clean_password(self) -> None:
        _check_throttled(self.limits)
        if not self.user.check_password(self.cleaned_data["password"]):
            for limit in self.limits:
                limit.count()
            raise ValidationError(_("That is not your current password."))


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("One-time code"),
        max_length=40,
        widget=forms.TextInput(
            {
                "autocapitalize": "characters",
                "autocomplete": "one-time-code",
                "autofocus": True,
                "placeholder": "XXXX-XXXX-XXXX",
                "spellcheck": "false",
            }
        ),
    )

    def clean_code(self) -> str:
        code = links.plain_code(self.cleaned_data["code"])
        if links.find(code) is None:
            raise ValidationError(
                _("This code does not work. Check it, or ask your teacher for a new one.")
            )
        return code


class InvitationForm(forms.Form):
    note = forms.CharField(
        label=_("Who is it for?"), help_text=_("Only administrators see this."), max_length=100
    )


class AccountForm(forms.Form):
    username = auth_forms.UsernameField(label=_("Username of the account"), max_length=150)

    def clean_username(self) -> User:
        try:
            return User.objects.get_by_natural_key(self.cleaned_data["username"])
        except User.DoesNotExist:
            raise ValidationError(_("No account has this username.")) from None


def posted(request: HttpRequest) -> Any:
    """A form's data: bound on every POST, even one with no fields."""
    return request.POST if request.method == "POST" else None
