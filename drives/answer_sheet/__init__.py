"""The answer sheet with its hints and feedback, shared by self-check, practice and courses."""
