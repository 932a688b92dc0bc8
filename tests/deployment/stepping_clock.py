"""The `navwarn` command, with a clock that steps back ten minutes at each SIGUSR1."""

import signal
from datetime import UTC, datetime, timedelta

import time_machine

from coordinator.cli import main

with time_machine.travel(datetime.now(UTC)) as clock:
    signal.signal(signal.SIGUSR1, lambda *_: clock.shift(timedelta(minutes=-10)))
    main()
