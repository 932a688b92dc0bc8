"""Radiotelephony on VHF or MF: a person reads the script aloud."""
