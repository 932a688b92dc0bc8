"""One series' staff cannot interfere with another's transmitter."""

import pytest

from broadcasts.air.handing_over import hand_over_transmissions
from broadcasts.air.transmitters import save_transmitter
from broadcasts.delivery.failures import abandon, deliveries_for
from broadcasts.forwarding.subscribing import save_subscriber
from broadcasts.models import Delivery, Destination
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.models import Role
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, issued, make_actor, make_series
from tests.stations import PIRACY, fresh, make_station
from tests.subscribers import subscribe, unsaved_destination


@pytest.fixture
def local(coastal):
    return make_series("HARBOUR", kind="local")


@pytest.fixture
def north(coastal):
    return make_station(coastal, name="North")


def local_station(series, folder):
    return make_station(series, name="Port", b1="K", frequency="490", destination=unsaved_destination(folder))


def test_only_coordinators_of_a_series_that_it_carries_see_or_abandon_a_hand_over(
    coastal, series, local, clock
):
    make_station(coastal, series)
    issued(coastal, PIRACY)
    hand_over_transmissions()
    delivery, stranger = Delivery.objects.get(), make_actor("sam", Role.COORDINATOR, local)
    clock.shift(180)
    assert list(deliveries_for(stranger)) == []
    assert "deliveries-stuck" not in [alarm.code for alarm in current_alarms([local])]
    with pytest.raises(NotAllowedError):
        abandon(delivery, stranger)
    assert list(deliveries_for(make_actor("bob", Role.COORDINATOR, series, coastal))) == [delivery]
    abandon(delivery, make_actor("ann", Role.COORDINATOR, series))


@pytest.mark.usefixtures("north")
@pytest.mark.parametrize("folder", ["navtex/north", "NAVTEX/North", "navtex/north/in", "navtex"])
@pytest.mark.parametrize("add", [subscribe, local_station])
def test_the_folder_of_another_series_transmitter_is_refused(local, folder, add):
    with pytest.raises(InvalidInputError, match="another series") as refusal:
        add(local, folder)
    assert refusal.value.field == "address"


@pytest.mark.usefixtures("north")
def test_a_folder_beside_it_is_free_and_a_series_may_share_its_own(coastal, local):
    subscribe(local, "navtex/north-2")
    local_station(coastal, "navtex/north")


def test_a_station_cannot_take_a_folder_that_another_series_writes_to(coastal, local):
    subscribe(local, "navtex/north")
    with pytest.raises(InvalidInputError, match="another series"):
        make_station(coastal, name="North")


@pytest.mark.usefixtures("north")
def test_a_station_that_shares_a_folder_cannot_move_to_another_series(coastal, local):
    station = local_station(coastal, "navtex/north")
    with pytest.raises(InvalidInputError, match="another series"):
        save_transmitter(station, [local], OPERATOR)


def test_a_folder_that_release_1_0_let_them_share_can_still_be_saved(coastal, local, north):
    subscriber = subscribe(local, "out")
    Destination.objects.filter(subscriber=subscriber).update(address="navtex/north")
    save_subscriber(subscriber, Destination.objects.get(subscriber=subscriber), OPERATOR)
    save_transmitter(fresh(north), [coastal], OPERATOR)
