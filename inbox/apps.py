from django.apps import AppConfig


class InboxConfig(AppConfig):
    name = "inbox"

    def ready(self) -> None:
        # These need the models loaded.
        from inbox.following import follow_drafts
        from inbox.mailbox.alarms import mailbox_not_collected
        from inbox.replying import tell_numbers
        from navwarnings.logbook import listen
        from navwarnings.watch import alarm_source

        alarm_source(mailbox_not_collected)
        listen(follow_drafts)
        listen(tell_numbers)
