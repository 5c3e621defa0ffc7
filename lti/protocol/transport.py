"""The only way to a platform: to its own addresses, with no redirects, in limited time and size."""

import time
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from typing import Any

import requests
import urllib3
from pylti1p3.exception import LtiException

from lti.addresses import origin_of
from lti.failures import Failure, PlatformError

WAIT_SECONDS = 10.0  # to connect, and for each part of an answer
MOST_BYTES = 8 * 1024 * 1024


class Session(requests.Session):
    def __init__(self, origins: Collection[str], seconds: float) -> None:
        """`seconds` is the time for all of this session's requests together."""
        super().__init__()
        self.origins, self.deadline = origins, time.monotonic() + seconds
        self.headers["User-Agent"] = "Shaftwise"
        # Without this, a .netrc file would replace the Authorization header.
        self.auth = lambda request: request

    def get_redirect_target(self, resp: requests.Response) -> None:
        return None

    def send(self, request: requests.PreparedRequest, **kwargs: Any) -> requests.Response:
        address = request.url or ""
        if origin_of(address) not in self.origins:
            raise PlatformError(Failure.FOREIGN, origin_of(address) or address.split("?")[0])
        kwargs |= {"timeout": min(WAIT_SECONDS, self._seconds_left()), "stream": True}
        try:
            with closing(super().send(request, **kwargs)) as response:
                status = response.status_code
                if not 200 <= status < 300:
                    raise PlatformError(_failure_of(status), f"HTTP {status}")
                response._content = self._read(response)
        except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
            raise PlatformError(Failure.UNREACHABLE, type(error).__name__) from error
        return response

    def _read(self, response: requests.Response) -> bytes:
        body = bytearray()
        while part := response.raw.read1(65536, decode_content=True):
            body += part
            self._seconds_left()
            if len(body) > MOST_BYTES:
                raise PlatformError(Failure.UNREADABLE, "too long")
        return bytes(body)

    def _seconds_left(self) -> float:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise PlatformError(Failure.UNREACHABLE, "Timeout")
        return left


def _failure_of(status: int) -> Failure:
    if status in (408, 429, 502, 503, 504):
        return Failure.UNREACHABLE
    return Failure.NO_ACCESS if status == 401 else Failure.REFUSED


@contextmanager
def talking_to(origins: Collection[str], seconds: float) -> Iterator[Session]:
    """Whatever goes wrong inside is raised as a `PlatformError`."""
    try:
        with Session(origins, seconds) as session:
            yield session
    # The library takes the shape of an answer on trust, and fails in all these ways.
    except (
        LtiException,
        AssertionError,
        AttributeError,
        LookupError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        raise PlatformError(Failure.UNREADABLE, type(error).__name__) from error
