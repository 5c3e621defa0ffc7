"""Class lists: reading them, and putting their students in a class."""
