"""One folder for each kind of transmitter: `model.py`, `form.py` and `particulars.html`.

`broadcasts.models` imports each model. docs/broadcasting.md has the recipe for a new kind.
"""
