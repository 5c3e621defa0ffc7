"""Kinds of quantity, their units and symbols, typed numbers, and translatable messages."""
