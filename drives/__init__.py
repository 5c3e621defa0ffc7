"""Mechanical drives: the solver, its renderers and the pages that use them."""
