"""The library of methods: every Method declared in a module of this package."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import MappingProxyType

from calcpack.methods.declare import Input, Method

FAMILIES = ("veneer", "infinite", "interface", "drainage", "anchor", "geomembrane", "loads", "pond", "wind")


@cache
def library() -> Mapping[str, Method]:
    modules = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]
    found = [item for module in modules for item in vars(module).values() if isinstance(item, Method)]
    found.sort(key=lambda method: FAMILIES.index(method.id.partition(".")[0]))
    return MappingProxyType({method.id: method for method in found})


@cache
def known_inputs() -> Mapping[str, Input]:
    """One declaration for each key: enough to read its value wherever it is written."""
    found: dict[str, Input] = {}
    for method in library().values():
        for declared in (*method.inputs.values(), *method.neglects):
            found.setdefault(declared.key, declared)
    return MappingProxyType(found)
