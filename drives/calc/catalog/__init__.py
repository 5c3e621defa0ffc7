"""The catalog's tables as plain values."""
