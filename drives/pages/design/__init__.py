"""The guided design: six steps from a working machine to an ordinary scheme."""
