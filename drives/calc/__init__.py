"""The calculation core: a scheme goes in, an ordered list of steps comes out. No Django here."""
