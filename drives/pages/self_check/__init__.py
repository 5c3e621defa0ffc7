"""The pages on which a student checks their own homework."""
