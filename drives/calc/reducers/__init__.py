"""Selecting a reducer and laying out its gears."""
