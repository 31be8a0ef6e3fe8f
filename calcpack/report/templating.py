"""The Jinja environment. Every template runs in the sandbox, and can read results but not act on them."""

from collections.abc import Callable
from functools import cache
from typing import Any

from jinja2 import BaseLoader, FileSystemLoader, StrictUndefined, pass_context, select_autoescape
from jinja2.runtime import Context, LoopContext, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.utils import Namespace
from markupsafe import Markup

from calcpack.report import equations
from calcpack.report.markdown import as_html
from calcpack.shipped import TEMPLATES


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_callable(self, obj: Any) -> bool:
        plain = isinstance(getattr(obj, "__self__", None), str | dict | list | tuple | LoopContext)
        helper = (
            isinstance(obj, Macro) or obj is Namespace or any(obj is known for known in self.globals.values())
        )
        return (plain or helper) and super().is_safe_callable(obj)


def _prose(inline: bool) -> Callable[[Context, str], Markup]:
    @pass_context
    def render(context: Context, text: str) -> Markup:
        return as_html(text, f"{context['link']}{context.get('anchor', '')}-reference-", inline)

    return render


def environment(loader: BaseLoader) -> ImmutableSandboxedEnvironment:
    templates = _Sandbox(
        loader=loader,
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    typesetting = ("symbol", "sentence", "equation", "formula", "outcome", "calculated", "headline")
    templates.filters.update({name: getattr(equations, name) for name in typesetting})
    templates.filters.update(prose=_prose(False), inline=_prose(True), kind=lambda line: type(line).__name__)
    return templates


@cache
def shipped_templates() -> ImmutableSandboxedEnvironment:
    return environment(FileSystemLoader(TEMPLATES, encoding="utf-8"))
