from broadcasts.models.carriages import Carriage, Routing
from broadcasts.models.contacts import Contact, ContactAlarm
from broadcasts.models.deliveries import Delivery, DeliveryQuerySet, DeliveryState
from broadcasts.models.destinations import Channel, Destination
from broadcasts.models.subscribers import Subscriber
from broadcasts.models.transmissions import Occasion, Transmission
from broadcasts.models.transmitters import KINDS, Frequency, SatelliteSchedule, Station, Transmitter

__all__ = [
    "KINDS",
    "Carriage",
    "Channel",
    "Contact",
    "ContactAlarm",
    "Delivery",
    "DeliveryQuerySet",
    "DeliveryState",
    "Destination",
    "Frequency",
    "Occasion",
    "Routing",
    "SatelliteSchedule",
    "Station",
    "Subscriber",
    "Transmission",
    "Transmitter",
]
