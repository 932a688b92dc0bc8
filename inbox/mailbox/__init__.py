"""Collecting reports from IMAP mailboxes. docs/mailbox.md describes the rules."""
