"""From a solution to text, MathML, pictures and documents."""
