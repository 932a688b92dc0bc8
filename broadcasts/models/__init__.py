from broadcasts.kinds.hf.model import HfSchedule
from broadcasts.kinds.navtex.model import Frequency, Station
from broadcasts.kinds.satellite.model import SatelliteSchedule
from broadcasts.kinds.voice.model import VoiceStation
from broadcasts.models.carriages import Carriage, Routing
from broadcasts.models.contacts import Contact, ContactAlarm
from broadcasts.models.deliveries import Delivery, DeliveryQuerySet, DeliveryState
from broadcasts.models.destinations import Channel, Destination
from broadcasts.models.subscribers import Subscriber
from broadcasts.models.transmissions import Occasion, Transmission
from broadcasts.models.transmitters import Broadcast, Transmitter

# For `select_related`.
KINDS = tuple(str(kind._meta.model_name) for kind in Transmitter.kinds())

__all__ = [
    "KINDS",
    "Broadcast",
    "Carriage",
    "Channel",
    "Contact",
    "ContactAlarm",
    "Delivery",
    "DeliveryQuerySet",
    "DeliveryState",
    "Destination",
    "Frequency",
    "HfSchedule",
    "Occasion",
    "Routing",
    "SatelliteSchedule",
    "Station",
    "Subscriber",
    "Transmission",
    "Transmitter",
    "VoiceStation",
]
