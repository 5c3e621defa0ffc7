from concurrent.futures import ThreadPoolExecutor

from django.contrib.auth.hashers import Argon2PasswordHasher

# The C library keeps a hash's 19 MiB for each thread that has made one, so only one thread does.
_hashing = ThreadPoolExecutor(max_workers=1, thread_name_prefix="passwords")


class PasswordHasher(Argon2PasswordHasher):
    """Argon2id with 19 MiB. Django's 100 MiB would not let a whole class sign in at once."""

    memory_cost = 19 * 1024
    time_cost = 2
    parallelism = 1

    def encode(self, password: str, salt: str) -> str:
        return _hashing.submit(super().encode, password, salt).result()

    def verify(self, password: str, encoded: str) -> bool:
        return _hashing.submit(super().verify, password, encoded).result()
