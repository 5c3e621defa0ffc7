"""Each student's own numbers: what may vary, drawing and screening, and who gets which."""
