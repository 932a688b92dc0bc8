"""The Django project: settings, accounts, the schedule, and the desk, public site and API."""
