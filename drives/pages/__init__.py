"""The pages that work without a course: building, designing, checking and practising."""
