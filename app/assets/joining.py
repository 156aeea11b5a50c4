"""A script or a style sheet in one text with all that it imports.

A browser spends more time asking for fifty small files than running them. The sources stay
plain, and work just as well unjoined.
"""

import os
import re
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

_IMPORT = re.compile(r'^import (?:(?P<names>\{[\w\s,]*\}) from )?"(?P<path>\.[^"]+)";$', re.M)
_EXPORT = re.compile(
    r"^export (?=(?:const|class|function|async function) (\w+|\{[\w\s,]*\}))", re.M
)
_OTHER_SYNTAX = re.compile(r"^(?:import|export)\b|\bimport[.(]", re.M)
_STYLE_IMPORT = re.compile(r'^@import "/static/([^"]+)";$', re.M)


def joined_styles(sheet: Path, root: Path) -> str:
    return _STYLE_IMPORT.sub(lambda found: joined_styles(root / found[1], root), _read(sheet))


def joined_script(entry: Path, root: Path) -> str | None:
    """Each module becomes a promise of its exports. None if that would change its meaning."""
    sources: dict[Path, str] = {}
    _gather(entry, sources)
    graph = {module: list(_imports(module, source)) for module, source in sources.items()}
    try:
        names = {m: f"$module{n}" for n, m in enumerate(TopologicalSorter(graph).static_order())}
    except CycleError:
        return None
    parts = []
    for module, name in names.items():
        body = _as_function_body(module, sources[module], names)
        if _OTHER_SYNTAX.search(body):
            return None
        heading = f"// {module.relative_to(root).as_posix()}"
        parts.append(f"{heading}\nconst {name} = (async () => {{\n{body}\n}})();\n")
    return "\n".join(parts)


def _as_function_body(module: Path, source: str, names: dict[Path, str]) -> str:
    def awaited(found: re.Match[str]) -> str:
        promise = f"await {names[_target(module, found)]};"
        return (
            f"const {found['names'].replace(' as ', ': ')} = {promise}"
            if found["names"]
            else promise
        )

    exported = re.findall(r"\w+", " ".join(_EXPORT.findall(source)))
    return f"{_EXPORT.sub('', _IMPORT.sub(awaited, source))}return {{ {', '.join(exported)} }};"


def _gather(module: Path, sources: dict[Path, str]) -> None:
    sources[module] = _read(module)
    for imported in _imports(module, sources[module]):
        if imported not in sources:
            _gather(imported, sources)


def _imports(module: Path, source: str) -> Iterator[Path]:
    return (_target(module, found) for found in _IMPORT.finditer(source))


def _target(module: Path, found: re.Match[str]) -> Path:
    return Path(os.path.normpath(module.parent / found["path"]))


def _read(file: Path) -> str:
    return file.read_text(encoding="utf-8")
