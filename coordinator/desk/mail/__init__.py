"""The mailboxes that reports come from, and the mail that is sent about a report."""
