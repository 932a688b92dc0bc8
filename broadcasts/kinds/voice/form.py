from broadcasts.kinds.forms import BroadcastTimesField, ServiceAreaField, TransmitterForm
from broadcasts.kinds.voice.model import VoiceStation


class Form(TransmitterForm):
    times = BroadcastTimesField()
    area = ServiceAreaField()

    class Meta(TransmitterForm.Meta):
        model = VoiceStation
        fields = ["name", "series", "band", "channel", "times", "area"]
