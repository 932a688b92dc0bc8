from coordinator.settings import *  # noqa: F403

INSTALLED_APPS = [*INSTALLED_APPS, "benchmarks.baseline"]  # noqa: F405
ROOT_URLCONF = "benchmarks.baseline.urls"
