"""Designs a drive: which motors suit a scheme with open ratios, and how to split the total."""
