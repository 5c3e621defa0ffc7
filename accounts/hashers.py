from concurrent.futures import ThreadPoolExecutor

from django.contrib.auth.hashers import Argon2PasswordHasher

# The C allocator keeps 19 MiB for each thread that has hashed a password, so all hashing runs in
# one thread.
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
