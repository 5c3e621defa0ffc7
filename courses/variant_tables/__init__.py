"""Reads a table of variants as a method guide prints it."""
