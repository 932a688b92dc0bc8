"""The product's settings, kept away from the developer's own register."""

import atexit
import os
import shutil
import tempfile

os.environ["NAVWARN_DATA_DIR"] = tempfile.mkdtemp(prefix="navwarn-tests-")
atexit.register(shutil.rmtree, os.environ["NAVWARN_DATA_DIR"], ignore_errors=True)
for name in ("NAVWARN_URL", "NAVWARN_METRICS_TOKEN", "NAVWARN_HEARTBEAT_URL", "EMAIL_URL", "REDIS_URL"):
    os.environ.pop(name, None)

from coordinator.settings import *  # noqa: E402, F403
from coordinator.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Scanning every static file for each test client would cost more than the tests.
WHITENOISE_AUTOREFRESH = True

# The live server's threads come and go, and must take their connections with them.
DATABASES["default"]["CONN_MAX_AGE"] = 0
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, as in service: threads cannot each have a connection to a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
