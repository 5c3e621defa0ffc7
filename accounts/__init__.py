"""People: the user model, signing in, and roles."""
