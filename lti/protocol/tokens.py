"""Checks a launch's token against the platform's public keys."""

import threading
import time
from datetime import timedelta
from typing import Any, Self, cast

import jwt
from django.utils import timezone
from jwcrypto.common import JWException
from pylti1p3.exception import LtiException, LtiKeyException
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.registration import Registration

from accounts import throttle
from lti.failures import Failure, LaunchError, PlatformError
from lti.message import CLAIM, text
from lti.models import Platform
from lti.protocol.transport import talking_to

KEYS_FRESH_FOR = timedelta(hours=1)
KEYS_USABLE_FOR = timedelta(days=1)  # while they cannot be fetched again
FETCHES_A_MINUTE = 10
FETCH_SECONDS = 5.0
CLOCK_SKEW_SECONDS = 300

# A slow platform may hold one of a process's threads, and no more: submissions need the others.
_fetching = threading.Lock()


class _Check(MessageLaunch[Any, Any, Any, Any]):
    """The library checks the format, signature, expiry and message.

    Its checks of the state and nonce accept a replay, so `lti.handshake` makes those.
    """

    def __init__(self, platform: Platform, token: str) -> None:
        super().__init__(None, None, session_service=object(), cookie_service=object())
        self.platform, self.token = platform, token
        self._registration = Registration().set_key_set({"keys": platform.public_keys})
        self.set_auto_validation(enable=False)
        # PyJWT would refuse a token from a clock that is one second ahead of ours.
        self.set_jwt_verify_options(
            {"verify_aud": False, "verify_iat": False, "require": ["exp", "iat"]}
        )

    def _get_request_param(self, key: str) -> str:
        return self.token

    def validate_registration(self) -> Self:
        claims, client = self.claims, self.platform.client_id
        if claims.get("iss") != self.platform.issuer:
            raise LaunchError("The token is from another issuer.")
        if claims.get("aud") not in (client, [client]) or claims.get("azp", client) != client:
            raise LaunchError("The token is for another audience.")
        if claims["iat"] > time.time() + CLOCK_SKEW_SECONDS:
            raise LaunchError("The token is dated in the future. Check both servers' clocks.")
        return self

    def validate_deployment(self) -> Self:
        deployment = text(self.claims.get(CLAIM + "deployment_id"))
        if deployment not in self.platform.deployment_ids.split():
            raise LaunchError(f"The deployment ID {deployment!r} is not registered.")
        return self

    @property
    def claims(self) -> dict[str, Any]:
        return cast(dict[str, Any], self.get_launch_data())

    def run(self) -> dict[str, Any]:
        self.validate_jwt_format()
        try:
            self.validate_jwt_signature()
        except LtiException as error:
            if isinstance(error.__cause__, jwt.InvalidSignatureError):
                raise LtiKeyException("The signature is wrong.") from error
            raise
        self.validate_registration().validate_deployment().validate_message()
        return self.claims


def verified_claims(platform: Platform, token: str) -> dict[str, Any]:
    try:
        if _keys_are_younger(platform, KEYS_FRESH_FOR):
            try:
                return _Check(platform, token).run()
            except LtiKeyException:
                _fetch_keys(platform, patience=1)  # the platform may have changed its key
        else:
            _renew_keys(platform)
        return _Check(platform, token).run()
    except LtiException as error:
        raise LaunchError(text(str(error))) from error
    except (jwt.PyJWTError, JWException, AttributeError, TypeError, ValueError) as error:
        raise LaunchError("The token cannot be read.") from error


def _keys_are_younger(platform: Platform, age: timedelta) -> bool:
    return bool(platform.keys_fetched_at and timezone.now() - platform.keys_fetched_at < age)


def _renew_keys(platform: Platform) -> None:
    can_do_without = _keys_are_younger(platform, KEYS_USABLE_FOR)
    try:
        _fetch_keys(platform, patience=0 if can_do_without else 1)
    except PlatformError:
        if not can_do_without:
            raise


def _fetch_keys(platform: Platform, patience: float) -> None:
    """`patience` is how many seconds to wait for another thread that is fetching."""
    known_since = platform.keys_fetched_at
    if not _fetching.acquire(timeout=patience):
        raise PlatformError(Failure.BUSY)
    try:
        platform.refresh_from_db(fields=["public_keys", "keys_fetched_at"])
        if platform.keys_fetched_at != known_since:
            return
        if not throttle.allow(f"platform keys {platform.pk}", FETCHES_A_MINUTE, 60):
            raise PlatformError(Failure.BUSY)
        with talking_to(platform.origins, FETCH_SECONDS) as session:
            platform.public_keys = [
                {"kty": "RSA", "alg": "RS256"}
                | {part: text(key.get(part), 2000) for part in ("kid", "n", "e")}
                for key in session.get(platform.keys_url).json()["keys"][:100]
                if key.get("kty") == "RSA" and key.get("use", "sig") == "sig"
            ]
        platform.keys_fetched_at = timezone.now()
        platform.save(update_fields=["public_keys", "keys_fetched_at"])
    finally:
        _fetching.release()
