import shutil

import pytest

from tests.person.desk import desk_with
from tests.support import require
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
    settings = folder / "user/registrymodifications.xcu"
    items = "".join(
        f'<item oor:path="{path}"><prop oor:name="{name}"><value>{value}</value></prop></item>'
        for path, (name, value) in _NO_DIALOGS.items()
    )
    settings.write_text(settings.read_text().replace("</oor:items>", f"{items}</oor:items>"))
    return folder


@pytest.fixture
def profile(installed, tmp_path):
    return shutil.copytree(installed, tmp_path / "profile")


@pytest.fixture(scope="session")
def desk(installed, tmp_path_factory):
    with desk_with(shutil.copytree(installed, tmp_path_factory.mktemp("desk") / "p")) as found:
        yield found
