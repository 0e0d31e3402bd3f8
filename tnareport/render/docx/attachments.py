"""Attachments in a Word document: a custom XML part, which Word and LibreOffice keep when they save the file."""

import zlib
from base64 import b64encode
from collections.abc import Sequence

from docx.opc.constants import CONTENT_TYPE as TYPE
from docx.opc.constants import RELATIONSHIP_TYPE as RELATION
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from tnareport.render.attachments import Attachment
from tnareport.render.docx import wml

_NAMESPACE = "urn:tnareport:attachments"
_PROPERTIES = (
    '<ds:datastoreItem xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"'
    ' ds:itemID="{6E1B7C52-3A0D-4F58-9B41-7D2C5E8A90F3}">'
    f'<ds:schemaRefs><ds:schemaRef ds:uri="{_NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>'
)


def attach(main: Part, attachments: Sequence[Attachment]) -> None:
    files = "".join(
        f'<file name="{wml.escaped(each.name)}">{b64encode(zlib.compress(each.data)).decode()}</file>'
        for each in attachments
    )
    content = f'{wml.DECLARATION}<files xmlns="{_NAMESPACE}">{files}</files>'
    item = Part(PackURI("/customXml/item1.xml"), TYPE.XML, content.encode())
    properties = f"{wml.DECLARATION}{_PROPERTIES}".encode()
    described = Part(PackURI("/customXml/itemProps1.xml"), TYPE.OFC_CUSTOM_XML_PROPERTIES, properties)
    item.load_rel(RELATION.CUSTOM_XML_PROPS, described, "rId1")
    main.load_rel(RELATION.CUSTOM_XML, item, "attachments")
