"""Counts requests by the minute, in memory that all workers of one `serve` share.

There is no lock, because a worker that was killed would hold it for ever. At worst two requests at
the same instant count as one. Losing the counts on a restart is harmless.
"""

import ctypes
import hashlib
import time
from multiprocessing.sharedctypes import RawArray
from typing import TypeAlias

from django.conf import settings

_SLOTS = 2**16
_SLOTS_TRIED = 8


class _Slot(ctypes.Structure):
    _fields_ = [("key", ctypes.c_uint64), ("ends", ctypes.c_double), ("count", ctypes.c_uint32)]


Table: TypeAlias = "ctypes.Array[_Slot]"

_shared: "Table | None" = None


def shared_table() -> Table:
    """A table to pass to new processes, which then call `count_in`."""
    return RawArray(_Slot, _SLOTS)


def count_in(table: Table) -> None:
    global _shared
    _shared = table


class RateMeter:
    def __init__(self) -> None:
        self._slots = _shared or (_Slot * _SLOTS)()

    def admits(self, key: str, limit: int) -> bool:
        slot = self._slot_of(key)
        slot.count += 1
        return bool(slot.count <= limit)

    def _slot_of(self, key: str) -> _Slot:
        # With the secret in the hash, nobody can choose a key that takes another's slot.
        digest = hashlib.blake2b(f"{settings.SECRET_KEY} {key}".encode(), digest_size=8).digest()
        number, now = int.from_bytes(digest), time.monotonic()
        nearby: list[_Slot] = []
        for place in range(number, number + _SLOTS_TRIED):
            slot: _Slot = self._slots[place % _SLOTS]
            if slot.key == number and now < slot.ends:
                return slot
            nearby.append(slot)
        oldest = min(nearby, key=lambda slot: slot.ends)
        oldest.key, oldest.ends, oldest.count = number, now + 60, 0
        return oldest
