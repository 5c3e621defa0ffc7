"""The pages of classes, for teachers and for students."""
