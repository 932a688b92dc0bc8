"""Source reports, from their receipt to what became of them."""
