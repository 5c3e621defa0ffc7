"""Generated tasks, and a student's history of them."""
