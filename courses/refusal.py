class RefusalError(Exception):
    """Something that cannot be done, with the reason in the user's language."""
