"""The product as it is installed outside the checkout."""

import re
import site
import subprocess
import sys
import venv

import pytest

from tests.processes import ROOT, Installation, http
from tests.requirements import require

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
# Dependencies and the build backend come from the tests' environment, so no network is needed.
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(folder):
    require((ROOT / ".git").exists(), "a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_serve_works_with_its_templates_and_static_files(tmp_path, source):
    home = tmp_path / "environment"
    venv.create(home, symlinks=True)
    subprocess.run(
        [*PIP, "install", *OFFLINE, "--ignore-installed", "--prefix", home, source(tmp_path)], check=True
    )
    # Named this way, the folder's own .pth files are not read, and so the checkout stays out of reach.
    (next(home.glob("lib/*/site-packages")) / "dependencies.pth").write_text(
        "\n".join(site.getsitepackages())
    )

    with Installation(
        tmp_path / "office", program=[home / "bin/python", home / "bin/navwarn"], cwd=tmp_path
    ) as office:
        server = office.serve("--demo")
        assert office.python("import coordinator; print(coordinator.__file__)").startswith(str(home))
        setup_link = re.search(r"http://\S+key=\S+", server.output)[0]
        pages = [http.open(url).read().decode() for url in (setup_link, server.url)]
        assert "First start" in pages[0]
        assert "DEMO OCEAN" in pages[1]
        assets = set(re.findall(r'"(/static/[^"]+\.\w+)"', "".join(pages)))
        assert any("leaflet" in asset for asset in assets)
        assert all(http.open(server.url + asset).read() for asset in assets)
