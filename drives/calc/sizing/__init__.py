"""Choices from tables: the motor, the reducer, their factors, and tooth numbers."""
