"""Another office's series: pasting its messages, and seeing what is missing."""
