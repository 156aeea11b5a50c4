"""Where the files that are not code are: inside the package in a wheel, beside it in a checkout."""

from importlib.util import find_spec
from pathlib import Path


def _folder_of(package: str) -> Path:
    """Found without importing it, which would slow every command down."""
    spec = find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise ModuleNotFoundError(f"No package named {package!r}", name=package)
    return Path(spec.submodule_search_locations[0])


_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
STATIC = _ROOT / "static"
MIGRATIONS = _ROOT / "migrations"
LEAFLET = _folder_of("js_lib_leaflet") / "static" / "js_lib_leaflet"
SWAGGER = _folder_of("fastapi_offline") / "static"
