"""Following the guides' links as a browser would."""

from urllib.parse import unquote, urldefrag, urljoin, urlsplit

from lxml import html


def followed(starts, fetch):
    """Every path that is reached from `starts`. `fetch(path)` fails on a dead link; a dead anchor fails here."""
    files, waiting = {}, list(starts)
    while waiting:
        path, anchor = urldefrag(waiting.pop())
        if path not in files:
            files[path] = fetch(path)
            links = html.fromstring(files[path]).xpath("//@href | //@src") if path.endswith(".html") else []
            waiting += [urljoin(path, link) for link in links if not urlsplit(link).scheme]
        assert not anchor or unquote(anchor) in html.fromstring(files[path].decode()).xpath("//@id"), (path, anchor)
    assert not [path for path in files if path.endswith((".md", ".yaml"))], "Windows cannot open these"
    return set(files)
