from django.apps import AppConfig


class InboxConfig(AppConfig):
    name = "inbox"

    def ready(self) -> None:
        # These need the models loaded.
        from inbox.drafting import follow_drafts
        from navwarnings.logbook import listen

        listen(follow_drafts)
