import shutil

import pytest

from tests.person.desk import (
    desk_with,
    saved_by_todays_calc,
    with_settings,
    xlfcg_beside_todays_calc,
)
from tests.support import require, write_book
from xlfcg.hosts.libreoffice import install
from xlfcg.hosts.libreoffice.program import find_soffice

# Each would open a dialog, which a person closes once and for all.
_NO_DIALOGS = {
    "/org.openoffice.Office.Calc/Input": ("ReplaceCellsWarning", "false"),
    "/org.openoffice.Office.Common/Misc": ("ShowTipOfTheDay", "false"),
    "/org.openoffice.Setup/Product": ("ooSetupLastVersion", "99.9"),
}


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    require(find_soffice(), "LibreOffice")
    folder = tmp_path_factory.mktemp("installed")
    install.install(folder)
    return with_settings(folder, _NO_DIALOGS)


@pytest.fixture(scope="session")
def installed_today(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed today")
    done = xlfcg_beside_todays_calc(folder, "install", "libreoffice")
    assert done.returncode == 0, done.stderr
    saved_by_todays_calc(folder, [write_book(folder / "first start.xlsx", {})], folder / "out")
    return with_settings(folder, _NO_DIALOGS)


@pytest.fixture
def todays_profile(installed_today, tmp_path):
    return shutil.copytree(installed_today, tmp_path / "profile")


@pytest.fixture(scope="session")
def todays_desk(installed_today, tmp_path_factory):
    copy = shutil.copytree(installed_today, tmp_path_factory.mktemp("desk") / "p")
    with desk_with(copy, is_todays=True) as found:
        yield found


@pytest.fixture(params=["desk", "todays_desk"])
def each_desk(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def profile(installed, tmp_path):
    return shutil.copytree(installed, tmp_path / "profile")


@pytest.fixture(scope="session")
def desk(installed, tmp_path_factory):
    with desk_with(shutil.copytree(installed, tmp_path_factory.mktemp("desk") / "p")) as found:
        yield found
