"""NAVTEX stations and satellite schedules: what each has on hand, sends, and is heard to send."""
