"""Form fields for quantities and for the keys of the scheme format."""
