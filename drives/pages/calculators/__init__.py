"""Short pages, each for one part of reducer work. A page writes a scheme and solves it."""
