"""The client's IP address in a normalised form, for rate limits."""

import ipaddress

from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    address, port = str(request.META["REMOTE_ADDR"]), str(request.META.get("REMOTE_PORT", ""))
    # waitress splits a forwarded "::ffff:192.0.2.1" into the address "::ffff" and a port.
    if "." in port:
        address = f"{address}:{port}"
    if ":" not in address:
        return address
    try:
        # It also leaves the port on a forwarded "[2001:db8::1]:4001".
        parsed = ipaddress.IPv6Address(address.lstrip("[").partition("]")[0])
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or parsed)
