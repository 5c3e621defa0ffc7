"""Students to mark: two simulated ones, which share no code with the product, and real sheets."""
