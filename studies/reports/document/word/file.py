"""Writes the document of a store's piers as a .docx file."""

import datetime
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import docx
from docx.oxml.parser import parse_xml
from docx.shared import Mm

from pierfit.kernels.core.text import Text
from pierfit.studies.model.faults import refuse
from pierfit.studies.reports.document.blocks import Document, Section, chapters_of
from pierfit.studies.reports.document.job import Job
from pierfit.studies.reports.document.volumes import details_of, joint_document, pier_document
from pierfit.studies.reports.document.word import styles
from pierfit.studies.reports.document.word.markup import NAMESPACES, TAB, allowed, field, paragraph
from pierfit.studies.reports.document.word.typesetting import Typesetter
from pierfit.studies.reports.files import replacing
from pierfit.studies.store.results import Results

_AUTHOR = "pierfit"
_NO_PIERS = Text(
    "holds the results of {}, which have no calculations; a .docx needs those of optimize or check",
    "`{}` の結果であり、計算過程がない。.docx の計算書には最適化または照査の結果が必要である",
)


def is_document(path: Path) -> bool:
    """Whether pierfit wrote it. One that was saved again since has someone's edits, and is no longer ours."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as file:
            return (
                f"<cp:lastModifiedBy>{_AUTHOR}</cp:lastModifiedBy>".encode() in file.read(2**16)
                and "docProps/app.xml" not in archive.namelist()
            )
    except (zipfile.BadZipFile, KeyError, RuntimeError):
        return False


def _blank(title: str, lang: str) -> Any:
    """With our styles in place of those of python-docx's template."""
    file = docx.Document()
    for element, xml in (
        (file.styles.element, styles.styles_xml()),
        (file.part.numbering_part.element, styles.numbering_xml()),
        (file.settings.element, styles.SETTINGS_XML),
    ):
        element[:] = parse_xml(xml)
    for relations in (file.part.rels, file.part.package.rels):
        for name, relation in list(relations.items()):
            if relation.reltype.endswith(("thumbnail", "stylesWithEffects", "customXml", "extended-properties")):
                del relations[name]
    about, page = file.core_properties, file.sections[0]
    about.title, about.language, about.author, about.last_modified_by = allowed(title)[:255], lang, "", _AUTHOR
    about.comments, about.created = "", (now := datetime.datetime.now(datetime.UTC))
    about.modified = now
    page.page_width, page.page_height, page.left_margin, page.right_margin = Mm(210), Mm(297), Mm(24), Mm(16)
    page.top_margin, page.bottom_margin, page.header_distance, page.footer_distance = Mm(22), Mm(20), Mm(12), Mm(10)
    return file


def _typeset(document: Document, inserts: Mapping[str, Sequence[Section]], lang: str) -> Any:
    """The cover and the contents are a section with no running heads, and the pages are numbered from the next."""
    setter, title = Typesetter(lang, inserts), document.cover[0][0]
    file = _blank(title.of(lang) if isinstance(title, Text) else "", lang)
    main = file.add_section()
    left, right = map(setter.text, document.heads)
    for margin, line in (
        (main.header, paragraph(left + TAB + right, "Header")),
        (main.footer, paragraph(field("PAGE", "1"), "Footer")),
    ):
        margin.is_linked_to_previous = False
        margin.part.element[:] = parse_xml(f"<w:hdr {NAMESPACES}>{line}</w:hdr>")
    front_end, main_end = (one.xml for one in file.element.body)
    main_end = main_end.replace("<w:cols", '<w:pgNumType w:start="1"/><w:cols')
    cover, body = "".join(setter.body(document.cover)), "".join(setter.body(chapters_of(document)))
    contents = paragraph(setter.text(document.contents), "TOCHeading", "<w:pageBreakBefore/>")
    whole = "".join([cover, contents, *setter.contents(), front_end, body, main_end])
    # Parsed in one piece, since lxml takes seconds to move a long table from one tree to another.
    file.part._element = parse_xml(f"<w:document {NAMESPACES}><w:body>{whole}</w:body></w:document>")
    return file


def write_document(path: Path, results: Results, job: Job, rows: Sequence[int], lang: str) -> None:
    if results.kind not in ("optimize", "check"):
        raise refuse(results.store.location, _NO_PIERS.format(results.kind))
    made = [pier_document(pier, job, details_of(pier)) for pier in results.piers(rows)]
    inserts = {brief.priced.pier: list(chapters_of(own, alone=False)) for own, brief in made}
    document = made[0][0] if len(made) == 1 else joint_document([brief for _, brief in made], job)
    file = _typeset(document, inserts, lang)
    with replacing(path) as partial:
        file.save(str(partial))
