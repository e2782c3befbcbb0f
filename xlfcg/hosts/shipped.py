"""The built workbooks that come with the package."""

from collections.abc import Iterator
from pathlib import Path

from .files import HostError

_PACKAGE = Path(__file__).parent.parent


def shipped_folder() -> Path:
    """Return the folder of the workbooks: inside an installed package, or beside it in a checkout."""
    inside = _PACKAGE / "_workbooks"
    return inside if inside.is_dir() else _PACKAGE.parent / "workbooks"


def copy_templates(folder: Path, for_lite: bool = False) -> Iterator[str]:
    """Copy each workbook that the folder lacks, and yield a line on what became of each."""
    sources = sorted(shipped_folder().glob("[!~.]*.xlsx"))
    if not sources:
        raise HostError("the template workbooks are missing. Install xlfcg again.")
    if folder.exists() and not folder.is_dir():
        raise HostError(f"{folder} is a file. Name a folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for source in sources:
        target = folder / source.name
        try:
            with target.open("xb") as copy:
                copy.write(source.read_bytes())
        except FileExistsError:
            yield f"Kept {target}, which was there already."
        else:
            if for_lite:
                _respell_for_lite(target)
            yield f"Wrote {target}."


def _respell_for_lite(path: Path) -> None:
    from .headless.file.package import Package
    from .headless.file.plain import spell_for_lite

    package = Package(path)
    spell_for_lite(package)
    package.save(path)
