"""A solution's steps as typeset lines, grouped under headings, and the shaft table."""
