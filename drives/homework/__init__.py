"""Checking homework: the answer sheet, its hints and its pages."""
