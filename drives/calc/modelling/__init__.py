"""A scheme as mathematics: its layout, its quantities and the relations between them."""
