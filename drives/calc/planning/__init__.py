"""Puts a model's relations in the order that solves the task, and judges the result."""
