"""The routes that a platform calls, and the pages for its people and the administrator."""
