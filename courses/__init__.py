"""Classes, assignments, variants, attempts and marks."""
