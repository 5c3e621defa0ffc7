"""Which addresses a platform may have."""

import re

# Narrower than any URL parser, so that no two of them can disagree about the host.
_ADDRESS = re.compile(
    r"(https?)://([a-z0-9.-]+)(?::(\d{1,5}))?(?:[/?][!-\[\]-~]*)?", re.IGNORECASE | re.ASCII
)
_LOOPBACK = re.compile(r"localhost|127(\.\d{1,3}){3}")
_USUAL_PORTS = {"http": 80, "https": 443}
LONGEST = 2000


def origin_of(address: str) -> str:
    """The scheme, host and port. Empty unless the address is HTTPS, or HTTP on this computer."""
    found = _ADDRESS.fullmatch(address) if len(address) <= LONGEST else None
    if found is None:
        return ""
    scheme, host = found[1].lower(), found[2].lower()
    port = int(found[3] or _USUAL_PORTS[scheme])
    if not 0 < port < 65536 or (scheme == "http" and not _LOOPBACK.fullmatch(host)):
        return ""
    return f"{scheme}://{host}" + ("" if port == _USUAL_PORTS[scheme] else f":{port}")
