"""Narrow-band direct printing on HF, for waters beyond NAVTEX and the satellites (M 2.3.5)."""
