"""Documents to hand in or hand out."""
