import gc
import os

import pytest
from hypothesis import HealthCheck, settings

from memcalc.cli.app import collect_rarely
from memcalc.wording import Speaker

os.environ["LC_ALL"] = "C.UTF-8"
Speaker.strict = True
# As the command line does: on matrices this small, the threads of OpenBLAS only wait for one another.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
collect_rarely()

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The files that share the example projects come first, so one worker takes them all and runs each example once."""
    items.sort(key=lambda item: not hasattr(item.module, "example"))


def pytest_runtest_logfinish():
    """Frees a test's garbage while it is fresh. What outlives it, such as an example, is never searched again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def user_folder(tmp_path_factory):
    """The editor keeps drafts in the user's own folder, which the tests leave alone."""
    folder = tmp_path_factory.mktemp("user")
    os.environ.update(XDG_CONFIG_HOME=str(folder), APPDATA=str(folder))
    return folder
