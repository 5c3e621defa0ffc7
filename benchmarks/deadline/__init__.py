"""A load test in which a whole class signs in and submits at once, with injected failures."""
