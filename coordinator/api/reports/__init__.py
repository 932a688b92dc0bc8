"""The routes of the inbox: source reports, and what is proposed for them."""
