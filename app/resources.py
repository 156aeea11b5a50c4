"""Where the files that are not code are: inside the package in a wheel, beside it in a checkout."""

from importlib.resources import files
from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
STATIC = _ROOT / "static"
MIGRATIONS = _ROOT / "migrations"
LEAFLET = Path(str(files("js_lib_leaflet"))) / "static" / "js_lib_leaflet"
SWAGGER = Path(str(files("fastapi_offline"))) / "static"
