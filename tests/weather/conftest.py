import pytest

from tests.weather.traffic import make_weather_series


@pytest.fixture
def metarea(clock, db):
    return make_weather_series()
