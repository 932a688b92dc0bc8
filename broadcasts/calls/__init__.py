"""Telling people who are not at the desk that something is wrong."""
