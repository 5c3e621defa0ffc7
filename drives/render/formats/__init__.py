"""A worksheet as text, JSON, MathML or HTML."""
