"""This site and a platform, in the library's terms."""

from typing import Any

from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from lti.models import Platform, SigningKey


def new_key() -> tuple[str, dict[str, Any]]:
    private_pem, public_pem = generate_key_pair(2048)
    return private_pem, dict(Registration.get_jwk(public_pem))


class Signer(Registration):
    def __init__(self, platform: Platform, key: SigningKey) -> None:
        self.key_id = str(key.public_jwk["kid"])
        self.set_issuer(platform.issuer).set_client_id(platform.client_id)
        self.set_auth_token_url(platform.token_url).set_auth_audience(platform.token_audience)
        self.set_tool_private_key(key.private_pem)

    def get_kid(self) -> str:
        return self.key_id
