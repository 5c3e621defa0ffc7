"""The page on which a scheme is built and edited."""
