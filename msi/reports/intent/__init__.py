"""Whether a report asks for a warning, a replacement, a cancellation or nothing."""
