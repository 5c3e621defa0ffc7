"""Imports a teacher's own table of motors or reducers, all of it or none."""
