"""The demo's weather service, and the transmitters that carry its series."""

from datetime import datetime, timedelta

from broadcasts.air.transmitters import save_transmitter
from broadcasts.models import SatelliteSchedule, Station
from msi.geometry import Geometry, Position, Shape
from msi.subjects import Subject
from msi.weather import AreaForecast, BulletinFields, WarningFields
from navwarnings.actors import Actor
from navwarnings.issuing import issue_text
from navwarnings.models import Series, Service
from navwarnings.series import create_series
from weather.composing import compose

VIKING = Geometry(Shape.AREA, (Position(61, 0), Position(61, 4), Position(58.5, 4), Position(58.5, 0)))


def add_weather(actor: Actor, now: datetime) -> Series:
    series = create_series("DEMO WEATHER", actor, service=Service.WEATHER, producer_code="DEMO")
    gale = WarningFields(
        subject=Subject.GALE,
        force=8,
        reference_time=now,
        location="LOW 978 HPA NORTH OF SHETLAND, MOVING EAST",
        area="VIKING",
        geometries=(VIKING,),
        description="SOUTHWESTERLY GALE 8 EXPECTED SOON",
    )
    issue_text(series, compose(series, gale), actor)
    forecast = BulletinFields(
        area="THE NORTHERN NORTH SEA",
        synopsis_time=now,
        synopsis="LOW 978 HPA NORTH OF SHETLAND, MOVING SLOWLY EAST AND DEEPENING",
        valid_from=now,
        valid_until=now + timedelta(hours=24),
        forecasts=(
            AreaForecast(
                name="VIKING", wind="SOUTHWESTERLY 7, INCREASING 8", sea="ROUGH", visibility="MODERATE"
            ),
            AreaForecast(name="FORTIES", wind="SOUTHWESTERLY 5, OCCASIONALLY 6", sea="MODERATE"),
        ),
        abbreviated=True,
    )
    issue_text(series, compose(series, forecast), actor)
    return series


def add_transmitters(actor: Actor, ocean: Series, coast: Series, weather: Series) -> None:
    """Both hand over to the spool in the demo's data folder."""
    save_transmitter(Station(name="Demo Radio", b1="X"), [ocean, coast, weather], actor)
    schedule = SatelliteSchedule(name="Demo satellite", area_number=1, times=["05:30", "17:30"])
    save_transmitter(schedule, [ocean], actor)
