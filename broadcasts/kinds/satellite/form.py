from broadcasts.kinds.forms import BroadcastTimesField, TransmitterForm
from broadcasts.kinds.satellite.model import SatelliteSchedule


class Form(TransmitterForm):
    times = BroadcastTimesField()

    class Meta(TransmitterForm.Meta):
        model = SatelliteSchedule
        fields = [
            *("name", "provider", "series", "times", "area_number", "coastal_letter"),
            *("by_geometry", "margin_nm", "log_every_hours"),
        ]
