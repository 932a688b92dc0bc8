"""Stations and satellite schedules: their slots, logs and settings."""
