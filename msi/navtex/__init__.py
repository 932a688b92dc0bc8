"""NAVTEX, from a message's text to the tones on the air. N is the NAVTEX Manual."""
