"""The forms of classes and assignments."""
