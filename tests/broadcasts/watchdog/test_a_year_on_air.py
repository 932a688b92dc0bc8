"""A simulated year through the whole service, judged only by the files that reach the transmitters.

`make year` runs all 365 days. Otherwise the same events are packed into a few days.
"""

import os
import random
import re
from collections import Counter, defaultdict
from datetime import UTC, datetime, timedelta
from itertools import count

from django.utils import timezone

from broadcasts.air.handing_over import settle_transmitters
from broadcasts.air.monitoring import record_reception
from broadcasts.air.standby import put_back, take_out_of_service
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, issued, make_series
from tests.stations import box, fresh, make_schedule, make_station, run_jobs

DAYS = int(os.environ.get("DAYS", "6"))
ROUND = timedelta(hours=4)
START = datetime(2026, 3, 10, 12, tzinfo=UTC)
# How many rounds apart the rare events come, on average.
RARELY = min(DAYS, 40)
LATITUDES = {"North Head": 57, "South Point": 50}
LONGEST_WAIT = {"WZ": timedelta(hours=5), "NAVAREA I": timedelta(hours=13)}


class Year:
    def __init__(self, clock, spool, coastal, *, is_sound):
        self.clock, self.spool, self.is_sound = clock, spool, is_sound
        self.chance, self.seen = random.Random(518), Counter()
        self.coastal, self.relayed = coastal, make_series("NAVAREA I", relayed=True)
        self.their_numbers = count(100, 2)
        self.stations = [
            make_station(coastal, self.relayed, name=name, b1=b1, area=box(lat + 2, -2, lat - 2, 5))
            for (name, lat), b1 in zip(LATITUDES.items(), "EG", strict=True)
        ]
        self.satellite = make_schedule(coastal, times=("00:40", "12:40"))
        # Each standing warning, with the station in whose waters it lies and the true time of its issue.
        self.standing = {}
        self.cancelled = {}
        self.heard, self.logs = {}, defaultdict(str)
        self.true_time = START

    def at(self, moment):
        self.true_time = moment
        self.clock.move_to(moment)

    def send(self):
        run_jobs()
        for path in sorted(self.spool.rglob("*.txt")):
            script = path.read_text()
            path.unlink()
            for b1, first_line in re.findall(r"ZCZC (\w)\w{3}\n(.*)", script):
                self.heard[b1, first_line] = self.true_time
            for station in self.stations:
                self.logs[station.name] += script * (f"ZCZC {station.b1}" in script)
            if "ZCZC" not in script:
                self.logs[self.satellite.name] += script
                for name in re.findall(r"^WZ \d+/\d+$", script, re.M):
                    self.heard["satellite", name] = self.true_time

    def issue(self, series, words):
        line = f"NAVAREA I {next(self.their_numbers)}/{timezone.now():%y}\n" if series.relayed else ""
        return issued(series, line + words)

    def warn(self, series, replacing=None):
        station = self.chance.choice(self.stations)
        hazard = "TANKER ATTACKED BY PIRATES" if self.chance.random() < 0.05 else "DANGEROUS WRECK REPORTED"
        words = f"NORTH SEA.\n{hazard} IN {LATITUDES[station.name]}-{self.chance.randint(10, 59)}N 001-00E."
        if replacing:
            words += f"\nCANCEL {replacing}."
        if self.chance.random() < 0.4:
            life = timedelta(hours=self.chance.randint(14 if self.is_sound else 1, 90))
            words += f"\nCANCEL THIS MSG {series.style.time(timezone.now() + life)}."
        message = self.issue(series, words)
        self.standing[message] = station, self.true_time
        return message

    def traffic(self):
        for message in [each for each in self.standing if each.ends_at and each.ends_at <= self.true_time]:
            del self.standing[message]
        if self.chance.random() < 0.7:
            self.warn(self.chance.choice([self.coastal, self.relayed]))
        if self.standing and self.chance.random() < len(self.standing) / 10:
            old = self.chance.choice(list(self.standing))
            del self.standing[old]
            replaces = self.seen["replacement", old.series.name] <= self.seen["cancellation", old.series.name]
            by = (
                self.warn(old.series, old)
                if replaces
                else self.issue(old.series, f"CANCEL {old} AND THIS MSG.")
            )
            self.cancelled[old] = by, self.true_time
            self.seen["replacement" if replaces else "cancellation", old.series.name] += 1

    def mishaps(self):
        one, other = self.chance.sample(list(map(fresh, self.stations)), 2)
        if not one.in_service:
            put_back(one, OPERATOR)
        elif other.in_service and self.chance.random() < 2 / RARELY:
            kind = "standby" if self.is_sound or self.seen["standby"] <= self.seen["pause"] else "pause"
            take_out_of_service(one, OPERATOR, standby=other if kind == "standby" else None)
            self.seen[kind] += 1
        if not self.is_sound and self.chance.random() < 1 / RARELY:
            way = "ahead" if self.seen["ahead"] <= self.seen["behind"] else "behind"
            error = timedelta(hours=self.chance.choice([3, 7, 50, 430])) * (1 if way == "ahead" else -1)
            self.clock.move_to(self.true_time + error - timedelta(minutes=41))
            self.send()
            self.at(self.true_time)
            self.seen[way] += 1

    def monitor(self):
        for transmitter in (*self.stations, self.satellite):
            since = self.true_time - timedelta(hours=24, minutes=5)
            record_reception(fresh(transmitter), OPERATOR, self.logs.pop(transmitter.name, ""), since=since)

    def silences(self):
        """By the name of each transmitter: what it should have sent by now, and has not."""
        now, found = self.true_time, defaultdict(list)
        for message, (station, since) in self.standing.items():
            is_on_air = now < min(message.ends_at or message.off_air_at, message.off_air_at)
            if (
                is_on_air
                and now - self.heard.get((station.b1, str(message)), since)
                > LONGEST_WAIT[message.series.name]
            ):
                found[station.name].append(str(message))
            by_satellite = self.heard.get(("satellite", str(message)), since)
            if is_on_air and not message.series.relayed and now - by_satellite > timedelta(hours=13):
                found[self.satellite.name].append(str(message))
        for old, (by, since) in self.cancelled.items():
            for station in self.stations:
                is_told = {(station.b1, str(by)), (station.b1, f"CANCEL {old}.")} & self.heard.keys()
                if (station.b1, str(old)) in self.heard and not is_told and now - since > timedelta(hours=9):
                    found[station.name].append(f"the end of {old}")
        return found

    def rounds(self):
        """Yields the alarms of the air after each round of slots."""
        for index in range(DAYS * 6):
            begins = START + index * ROUND
            settle_transmitters()
            for minutes in (39.5, 59.5):
                self.at(begins + timedelta(minutes=minutes))
                self.send()
            self.at(begins + timedelta(minutes=100))
            if index % 6 == 5:
                self.monitor()
            alarms = current_alarms([self.coastal, self.relayed])
            yield [alarm.text for alarm in alarms if alarm.route == "desk:transmitter"]
            self.mishaps()
            self.traffic()
            self.send()


def test_a_sound_year_sends_everything_and_raises_no_alarm(coastal, clock, spool):
    year = Year(clock, spool, coastal, is_sound=True)
    for alarms in year.rounds():
        assert (alarms, year.silences()) == ([], {}), year.true_time
    assert len(year.seen) == 5, year.seen


def test_in_a_troubled_year_nothing_stays_unsent_without_an_alarm(coastal, clock, spool):
    year, silent = Year(clock, spool, coastal, is_sound=False), Counter()
    for alarms in year.rounds():
        silences = year.silences()
        for name, messages in silences.items():
            assert any(name in alarm for alarm in alarms), (year.true_time, name, messages)
            # A station that is back in service has sent what it owes in its first slot.
            assert not fresh(next(each for each in year.stations if each.name == name)).sender, (
                year.true_time,
                messages,
            )
        silent.update(silences.keys())
    assert (len(year.seen), bool(silent)) == (8, True), year.seen
    print(f"\n{DAYS} days: {dict(year.seen)}; rounds with something unsent: {silent.total()}")
