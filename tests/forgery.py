"""Editing a built note as a student might."""

import io
import json

import pikepdf

from tnareport import typeface


def edited(data, *edits):
    """Each edit is a function that changes the open PDF."""
    with pikepdf.open(io.BytesIO(data)) as file:
        for edit in edits:
            edit(file)
        output = io.BytesIO()
        file.save(output)
    return output.getvalue()


def attachment(name, change):
    def edit(file):
        text = file.attachments[name].get_file().read_bytes().decode()
        assert change(text) != text
        file.attachments[name] = change(text).encode()

    return edit


def results(change):
    """`change` alters the parsed results.json in place."""

    def rewrite(text):
        tree = json.loads(text)
        change(tree)
        return json.dumps(tree)

    return attachment("results.json", rewrite)


def scaled(id, factor):
    def change(tree):
        next(step for step in tree["steps"] if step["id"] == id)["value"] *= factor

    return results(change)


def codes(text):
    """The archival PDF names a glyph by its index in the font."""
    return "".join(f"{typeface.glyphs('Regular')[char][0]:04x}" for char in text).encode()


def retyped(page, old, new):
    """The last `old` on a page of an archival PDF, counted from 1, becomes `new`."""

    def edit(file):
        sheet = file.pages[page - 1]
        sheet.contents_coalesce()
        before, found, after = sheet.Contents.read_bytes().rpartition(codes(old))
        assert found
        sheet.Contents.write(before + codes(new) + after)

    return edit


def painted(page, operators):
    """Paints over a page, in points from its bottom left corner."""

    def edit(file):
        file.pages[page - 1].contents_add(b"q\n", prepend=True)
        file.pages[page - 1].contents_add(b"\nQ " + operators)

    return edit
