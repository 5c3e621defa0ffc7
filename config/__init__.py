"""The site itself: settings, URLs, serving, translations and the care of its data."""
