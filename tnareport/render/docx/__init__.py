"""The note as a Word document. The XML is written in bulk; python-docx packs it."""

from collections.abc import Sequence
from datetime import UTC, datetime
from io import BytesIO

from docx.opc.constants import CONTENT_TYPE as TYPE
from docx.opc.constants import RELATIONSHIP_TYPE as RELATION
from docx.opc.package import OpcPackage
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from tnareport.note.blocks import Document
from tnareport.office_digest import DIGEST_MARK, with_digest
from tnareport.render.attachments import Attachment
from tnareport.render.docx import sections, styles, wml
from tnareport.render.docx.attachments import attach
from tnareport.render.docx.body import Body
from tnareport.render.docx.pictures import VECTOR, Pictures
from tnareport.render.markup import GENERATOR, year

_LONGEST_PROPERTY = 255


def docx(document: Document, attachments: Sequence[Attachment] = ()) -> bytes:
    pictures = Pictures()
    body = Body(document, pictures)
    package = OpcPackage()
    main = Part(PackURI("/word/document.xml"), TYPE.WML_DOCUMENT_MAIN, body.xml)
    package.relate_to(main, RELATION.OFFICE_DOCUMENT)

    def add(name: str, relation: str, media_type: str, data: bytes, path: str = "{}.xml") -> None:
        main.load_rel(relation, Part(PackURI("/word/" + path.format(name)), media_type, data), name)

    add("styles", RELATION.STYLES, TYPE.WML_STYLES, styles.styles())
    add("numbering", RELATION.NUMBERING, TYPE.WML_NUMBERING, styles.numbering())
    add("settings", RELATION.SETTINGS, TYPE.WML_SETTINGS, styles.settings())
    for kind in body.footers:
        add(f"{kind}Footer", RELATION.FOOTER, TYPE.WML_FOOTER, sections.footer(kind, document.frame, pictures))
    for name, png, svg in pictures.files():
        add(name, RELATION.IMAGE, TYPE.PNG, png, "media/{}.png")
        add(name + VECTOR, RELATION.IMAGE, "image/svg+xml", svg, "media/{}.svg")
    if attachments:
        attach(main, attachments)
    _describe(package, document)
    file = BytesIO()
    package.save(file)
    return with_digest(file.getvalue())


def _describe(package: OpcPackage, document: Document) -> None:
    properties = package.core_properties
    properties.title, properties.author, properties.keywords = (
        wml.legal(text)[:_LONGEST_PROPERTY] for text in (document.title, document.author, ", ".join(document.keywords))
    )
    properties.language, properties.last_modified_by, properties.identifier = "ru-RU", GENERATOR, DIGEST_MARK
    properties.created = properties.modified = datetime(max(year(document), 1980), 1, 1, tzinfo=UTC)
