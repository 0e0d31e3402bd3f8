"""Reading a project's verdicts and a note's blocks."""

from tnareport.calc.spans import plain
from tnareport.note.blocks import Paragraph, wording


def unmet(project):
    return [check.id for check in project.record.checks if not check.passed]


def words(blocks):
    """All that the blocks say, on one line."""
    return " ".join(" ".join(plain(spans) for block in blocks for spans in wording(block)).split())


def prose(blocks, between=" "):
    """The paragraphs alone."""
    return between.join(" ".join(plain(block.text).split()) for block in blocks if isinstance(block, Paragraph))


def within(item, kinds, but=("drawing",)):
    """Everything of these kinds in a block, `but` for what some fields hold."""
    if isinstance(item, kinds):
        yield item
    if isinstance(item, tuple | list):
        for part in item:
            yield from within(part, kinds, but)
    for name in getattr(item, "__dataclass_fields__", ()):
        if name not in but:
            yield from within(getattr(item, name), kinds, but)
