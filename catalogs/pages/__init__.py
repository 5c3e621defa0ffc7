"""The public pages: what each table shows, and what it says of its sources."""
