"""Deadline night: a whole class signs in and submits at once, and things break meanwhile."""
