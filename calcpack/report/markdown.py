"""A project's prose as HTML: Markdown, with no raw HTML and no images."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markupsafe import Markup


class _Prose(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return bool(re.match(r"(?i)https?://|mailto:|#reference-", url))


@cache
def _parser() -> MarkdownIt:
    # With no link definitions, a line such as "[1]: see the drawing" stays on the sheet.
    return (
        _Prose("commonmark", {"html": False})
        .enable("table")
        .disable(["image", "reference", "code", "entity"])
    )


def as_html(prose: str, reference_link: str = "#", inline: bool = False) -> Markup:
    """`reference_link` is what a citation's number is appended to."""
    # The stars in 2*3*4 multiply; they are not emphasis.
    prose = re.sub(r"(?<=[\w)])\*(?=[\w(])", r"\\*", prose)
    html = _parser().renderInline(prose) if inline else _parser().render(prose)
    html = re.sub(r"<(/?)h\d>", r"<\1h5>", html)
    return Markup(html.replace('<a href="#reference-', f'<a class="cite" href="{reference_link}'))
