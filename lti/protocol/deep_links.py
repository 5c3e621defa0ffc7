"""The signed answer to a Deep Linking request."""

import secrets
from typing import Any, cast

from pylti1p3.deep_link import DeepLink

from courses.models import Assignment
from lti.message import ASSIGNMENT_PARAMETER
from lti.models import Launch, SigningKey
from lti.protocol.tool import Signer

_CLAIM = "https://purl.imsglobal.org/spec/lti-dl/claim/"


class _Answer(DeepLink):
    def _generate_nonce(self) -> str:
        return secrets.token_hex(16)  # the library's own holds this computer's hardware address


def answer(launch: Launch, assignment: Assignment, key: SigningKey, launch_url: str) -> str:
    message, points = launch.message, assignment.points
    assert message.choosing
    # Written here, because the library's item cannot ask for a window.
    item: dict[str, Any] = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": launch_url,
        "custom": {ASSIGNMENT_PARAMETER: str(assignment.pk)},
    }
    if message.choosing.takes_window:
        item["window"] = {"targetName": "_blank"}
    if message.choosing.takes_grade:
        # Moodle's maximum grade is a whole number. It scales our per cent to whatever that is.
        item["lineItem"] = {"scoreMaximum": int(points) if points and not points % 1 else 100}
    link: Any = _Answer(Signer(launch.platform, key), message.deployment_id, {})
    claims = link.get_message_jwt([]) | {_CLAIM + "content_items": [item]}
    claims[_CLAIM + "data"] = message.choosing.data
    return cast(
        str, link.encode_jwt({name: each for name, each in claims.items() if each is not None})
    )
