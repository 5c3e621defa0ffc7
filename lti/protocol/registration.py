"""Dynamic Registration: tells a platform about this site, and reads its settings."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pylti1p3.dynamic_registration import DynamicRegistration

from lti.addresses import LONGEST, origin_of
from lti.failures import Failure, PlatformError
from lti.message import identifier, text
from lti.models import Platform
from lti.protocol.services import MEMBERS, READ_COLUMNS, SCORE
from lti.protocol.transport import Session, talking_to
from lti.site import OwnAddresses

SECONDS = 20.0
_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"


class _Registration(DynamicRegistration):
    client_name = "Shaftwise"

    def __init__(self, own: OwnAddresses, session: Session, address: str, token: str) -> None:
        self.own, self.session, self.address, self.token = own, session, address, token

    def get_request_session(self) -> Session:
        return self.session

    def get_openid_configuration_endpoint(self) -> str:
        return self.address

    def get_registration_token(self) -> Any:
        return self.token or None

    def get_openid_configuration(self) -> dict[str, Any]:
        configuration = super().get_openid_configuration()
        # Otherwise one platform could register under another's name, and sign in as its people.
        issuer = text(configuration["issuer"])
        if not (origin_of(issuer) and self.address.startswith(issuer.rstrip("/") + "/")):
            raise PlatformError(Failure.FOREIGN, issuer)
        return configuration

    def get_initiate_login_uri(self) -> str:
        return self.own.login

    def get_jwks_uri(self) -> str:
        return self.own.keys

    def get_redirect_uris(self) -> list[str]:
        return [self.own.launch]

    def get_target_link_uri(self) -> str:
        return self.own.launch

    def get_logo_uri(self) -> str:
        return self.own.icon

    def get_domain(self) -> str:
        return self.own.root.partition("://")[2]

    def get_scopes(self) -> list[str]:
        return [SCORE, READ_COLUMNS, MEMBERS]

    def get_claims(self) -> list[str]:
        return ["iss", "sub", "name", "given_name", "family_name"]

    def get_description(self) -> str:
        return _("Worked solutions for mechanical drives, line by line.")

    def get_messages(self) -> list[dict[str, str]]:
        return [
            {"type": kind, "target_link_uri": self.own.launch}
            for kind in ("LtiResourceLinkRequest", "LtiDeepLinkingRequest")
        ]

    def complete_registration(
        self, openid_configuration: dict[str, Any], openid_registration: dict[str, Any]
    ) -> Platform:
        platform = Platform(
            issuer=identifier(openid_configuration["issuer"]),
            client_id=identifier(openid_registration["client_id"]),
            deployment_ids=identifier(openid_registration[_TOOL].get("deployment_id")),
            keys_url=text(openid_configuration["jwks_uri"], LONGEST),
            token_url=text(openid_configuration["token_endpoint"], LONGEST),
            login_url=text(openid_configuration["authorization_endpoint"], LONGEST),
            token_audience=text(openid_configuration.get("authorization_server"), LONGEST),
        )
        try:
            # Some platforms give the deployment ID later, and the administrator types it in.
            platform.clean_fields(
                exclude=["deployment_ids", "public_keys", "keys_fetched_at", "paused_until"]
            )
        except ValidationError as error:
            raise PlatformError(Failure.UNREADABLE, ", ".join(error.message_dict)) from error
        return platform


def register(own: OwnAddresses, configuration_url: str, token: str) -> Platform:
    """The platform's settings, not stored yet. Only the configuration's own host is contacted."""
    with talking_to([origin_of(configuration_url)], SECONDS) as session:
        platform: Any = _Registration(own, session, configuration_url, token).register()
    assert isinstance(platform, Platform)
    return platform
