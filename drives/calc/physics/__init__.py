"""The laws of a drive. Each module adds one subject's relations to a model."""
