"""The web server: where it listens, and how it is tuned."""

import ctypes
import gc
import ipaddress
import socket
import sys
from typing import Any

import ifaddr
import waitress
from django.conf import settings
from django.urls import reverse
from waitress.channel import HTTPChannel

EVERY_INTERFACE = "0.0.0.0"
BACKLOG = 2048
THREADS = 4
_M_ARENA_MAX = -8  # glibc's malloc.h


class Channel(HTTPChannel):  # type: ignore[misc]
    def writable(self) -> bool:
        # While a worker is sending, waitress's loop would spin over every open connection and
        # starve it. The worker wakes the loop when it has finished, or when its buffer is full.
        is_sending = self.requests and self.total_outbufs_len < self.adj.outbuf_high_watermark
        return bool(super().writable()) and not is_sending


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family, backlog=BACKLOG)


def addresses(host: str, port: int) -> list[str]:
    """Where people reach the site, the likeliest first."""
    if settings.SITE_URL:
        return [settings.SITE_URL]
    hosts = [host]
    if ipaddress.ip_address(host).is_unspecified:
        own = [
            ipaddress.ip_address(each.ip)
            for adapter in ifaddr.get_adapters()
            for each in adapter.ips
            if isinstance(each.ip, str)
        ]
        # Classroom routers hand out 192.168.x.x; container bridges tend to take 172.x.x.x.
        own.sort(key=lambda ip: (ip.is_loopback, ip.packed[0] == 172, ip.packed[0] != 192))
        hosts = [str(ip) for ip in own if not ip.is_link_local] or ["127.0.0.1"]
    return [f"http://{f'[{each}]' if ':' in each else each}:{port}" for each in hosts]


def make_server(listener: socket.socket) -> Any:
    from config.wsgi import application

    _share_one_heap()
    if not settings.SITE_URL:
        # Without SHAFTWISE_URL, we cannot know which host names the network uses for us.
        host = listener.getsockname()[0]
        settings.ALLOWED_HOSTS.append(host if ipaddress.ip_address(host).is_loopback else "*")
    proxy = {
        "trusted_proxy": settings.PROXY_ADDRESS,
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }
    server = waitress.create_server(
        application,
        sockets=[listener],
        ident="Shaftwise",
        threads=THREADS,
        backlog=BACKLOG,
        # Browsers hold connections open, and by default waitress stops accepting at 100.
        connection_limit=allow_connections(),
        asyncore_use_poll=True,
        channel_timeout=30,
        cleanup_interval=5,
        # Above our own limit, so that an ordinary oversized upload gets the translated page.
        max_request_body_size=10 * settings.MAX_REQUEST_BYTES,
        **(proxy if settings.SITE_URL else {}),
    )
    server.channel_class = Channel
    # Import every view now, then exclude these long-lived objects from garbage collection.
    reverse("health")
    gc.freeze()
    gc.set_threshold(10_000)
    return server


def _share_one_heap() -> None:
    """glibc gives each thread a heap, and each would grow to the size of the largest document."""
    if sys.platform == "linux" and (tune := getattr(ctypes.CDLL(None), "mallopt", None)):
        tune(_M_ARENA_MAX, 1)


def allow_connections() -> int:
    """Raise this process's limit on open files, and return how many connections now fit."""
    if sys.platform == "win32":
        return 500  # select() there watches 512 sockets at most.
    import resource

    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 8192 if ceiling == resource.RLIM_INFINITY else min(8192, ceiling)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(allowed, wanted), ceiling))
    return wanted // 2
