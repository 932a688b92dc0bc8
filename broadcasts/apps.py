from django.apps import AppConfig


class BroadcastsConfig(AppConfig):
    name = "broadcasts"

    def ready(self) -> None:
        # These need the models loaded.
        from broadcasts.air.carrying import follow_register
        from broadcasts.air.prospects import advise
        from broadcasts.calls.failures import calls_stuck
        from broadcasts.forwarding.alerts import alert_coordinators
        from broadcasts.forwarding.forwarding import forward
        from broadcasts.forwarding.navarea import advise_of_navarea_coordinator
        from navwarnings.checking import consult
        from navwarnings.logbook import listen
        from navwarnings.watch import alarm_source

        alarm_source(calls_stuck)
        consult(advise)
        consult(advise_of_navarea_coordinator)
        listen(follow_register)
        listen(forward)
        listen(alert_coordinators)
