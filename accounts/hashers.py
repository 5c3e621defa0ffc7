from django.contrib.auth.hashers import Argon2PasswordHasher


class PasswordHasher(Argon2PasswordHasher):
    """Argon2id with 19 MiB. Django's 100 MiB would not let a whole class sign in at once."""

    memory_cost = 19 * 1024
    time_cost = 2
    parallelism = 1
