"""An HTML report that is written from top to bottom."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path


class Report:
    def __init__(self, title: str) -> None:
        self.title = title
        self.parts: list[str] = []
        self.differences: list[str] = []

    def heading(self, text: str) -> None:
        self.parts.append(f"<h2>{escape(text)}</h2>")

    def say(self, text: str) -> None:
        self.parts.append(f"<p>{escape(text)}</p>")

    def differs(self, text: str) -> None:
        """A sentence on a computed value that is not the published one."""
        self.differences.append(text)
        self.parts.append(f'<p class="differs">{escape(text)}</p>')

    def code(self, text: str) -> None:
        self.parts.append(f"<pre>{escape(text)}</pre>")

    def figure(self, file: str, caption: str) -> None:
        self.parts.append(f'<figure><img src="{escape(file)}" alt="{escape(caption)}">'
                          f"<figcaption>{escape(caption)}</figcaption></figure>")

    def table(self, caption: str, columns: Sequence[str], rows: Iterable[Sequence[object]],
              folded: bool = False) -> None:
        def row(tag: str, cells: Sequence[object]) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(str(c))}</{tag}>" for c in cells) + "</tr>\n"

        body = row("th", columns) + "".join(row("td", cells) for cells in rows)
        self.parts.append(f"<details{'' if folded else ' open'}><summary>{escape(caption)}"
                          f"</summary><figure><table>{body}</table></figure></details>")

    def write(self, path: Path) -> None:
        style = Path(__file__).with_name("report.css").read_text(encoding="utf-8")
        head = ('<!doctype html><html lang="en"><meta charset="utf-8">'
                '<meta name="viewport" content="width=device-width">'
                f"<title>{escape(self.title)}</title><style>{style}</style>"
                f"<h1>{escape(self.title)}</h1>")
        path.write_text("\n".join([head, *self.parts, "</html>\n"]), encoding="utf-8")
