"""The forecasters' screens."""
