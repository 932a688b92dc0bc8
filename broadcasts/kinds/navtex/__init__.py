"""NAVTEX: ten minutes in every four hours, on 518, 490 or 4209.5 kHz."""
