"""Opening assignments from Moodle by LTI 1.3, and sending the marks back."""
