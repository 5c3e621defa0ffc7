"""A solution as a file to download."""
