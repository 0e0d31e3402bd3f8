"""Editing a built note as a student might."""

import io
import json
import random
import re
from collections import Counter

import pikepdf
from packing import as_bytes

from tnareport import typeface
from tnareport.calc.printing import measure


def edited(data, *edits):
    """Each edit is a function that changes the open PDF."""
    with pikepdf.open(io.BytesIO(data)) as file:
        for edit in edits:
            edit(file)
        return as_bytes(file)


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


def transcript(change):
    """`change(passage, text, tie)` gives what stands for each marked piece of printed.json."""

    def rewrite(text):
        tree = json.loads(text)
        for passage in tree["passages"]:
            passage["text"] = [each if isinstance(each, str) else change(passage, *each) for each in passage["text"]]
        return json.dumps(tree)

    return attachment("printed.json", rewrite)


def forged_results(record, texts, count, seed):
    """Each time a step, the index of a text that shows it, and that text with one digit of the step changed.

    Only a step whose digits no other value has is taken, so that what was changed is known without the note's ties.
    """

    def bare(value, digits=None):
        return measure(value, digits=digits).digits.replace(",", "").strip("−0")

    chance, values = random.Random(seed), record.printable().values()
    owners = Counter(digits for value in values for digits in {bare(value, 4), bare(value, 5), bare(value, 6)})
    steps = [step for step in record.steps if step.formula and len(bare(step)) > 3 and owners[bare(step)] == 1]
    chance.shuffle(steps)
    for step in steps:
        number = re.compile(rf"(?<![\d,.]){measure(step).digits.lstrip('−')}(?![,.]?\d)")
        if places := [(i, match) for i, text in enumerate(texts) for match in number.finditer(text)]:
            i, match = chance.choice(places)
            at = chance.choice([at for at in range(*match.span()) if texts[i][at].isdigit()])
            yield step, i, texts[i][:at] + str((int(texts[i][at]) + chance.randint(1, 9)) % 10) + texts[i][at + 1 :]
            if not (count := count - 1):
                return
    raise AssertionError("too few results")


def codes(text):
    """WeasyPrint's PDF names a glyph by its index in the font."""
    return "".join(f"{typeface.glyphs('Regular')[char][0]:04x}" for char in text).encode()


def retyped(page, old, new):
    """The last `old` on a page of WeasyPrint's PDF, counted from 1, becomes `new`."""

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
