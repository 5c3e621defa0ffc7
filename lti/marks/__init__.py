"""Sending marks: the queue in the database, and the thread that works through it."""
