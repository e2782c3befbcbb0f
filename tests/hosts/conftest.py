import pytest

from tests.hosts import excel_model
from xlfcg.hosts.excel import install


@pytest.fixture(scope="session")
def add_in(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "xlfcg.xlam"
    install.build(path, excel_model.PYTHON)
    return path


@pytest.fixture(scope="module")
def xlpython():
    with excel_model.xlwings_as_on_windows() as server:
        yield server


@pytest.fixture
def server(xlpython):
    return excel_model.Server(xlpython)


@pytest.fixture
def windows(server):
    return excel_model.Windows(server)


@pytest.fixture
def excel(add_in, windows):
    return excel_model.excel_with(add_in, windows)
