"""A folder's page, for a notebook."""

import html
from pathlib import Path


def framed(folder: Path) -> str:
    """In a frame, so that the page's styles and the notebook's leave each other alone."""
    page = html.escape((folder / "index.html").read_text(encoding="utf-8"))
    return f'<iframe sandbox title="The fit" style="width: 100%; height: 50em; border: 0" srcdoc="{page}"></iframe>'
