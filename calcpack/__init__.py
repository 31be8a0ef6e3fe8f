"""Geotechnical calculation packages from one project file.

`load`, `analyze`, `build` and `ProjectError` are the public interface. The modules are internal.
"""

from typing import TYPE_CHECKING, Any

from calcpack.errors import ProjectError
from calcpack.version import __version__

if TYPE_CHECKING:
    from calcpack.api import analyze, build, load

__all__ = ["ProjectError", "__version__", "analyze", "build", "load"]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that a worker or a quick command loads only what it needs.
    if name not in __all__:
        raise AttributeError(f"module 'calcpack' has no attribute {name!r}")
    from calcpack import api

    return getattr(api, name)
