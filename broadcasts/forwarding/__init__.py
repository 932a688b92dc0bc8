"""Telling subscribers and coordinators what happens in the register."""
