"""Subscribers, and deliveries that fail."""
