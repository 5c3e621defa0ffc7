"""A simulated student with tasks of its own. It shares no code with the solver or the marking."""
