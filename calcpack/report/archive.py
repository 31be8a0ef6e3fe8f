"""Saving the package as PDF/A-3b, with its sources inside. The claim is made only if a validator agrees."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from xml.sax.saxutils import escape

import pikepdf
from pikepdf import Name, Pdf, pdfa

from calcpack.version import __version__

_CLAIM = "<pdfaid:part>3</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>"
_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{Title}</rdf:li></rdf:Alt></dc:title>
<dc:creator><rdf:Seq><rdf:li>{Author}</rdf:li></rdf:Seq></dc:creator>
<dc:description><rdf:Alt><rdf:li xml:lang="x-default">{Subject}</rdf:li></rdf:Alt></dc:description>
<pdf:Keywords>{Keywords}</pdf:Keywords><pdf:Producer>{Producer}</pdf:Producer>{claim}
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>"""


@dataclass(frozen=True)
class About:
    """It holds no clock time, so that the same inputs give the same bytes."""

    title: str
    author: str
    subject: str
    keywords: str
    embedded: Mapping[str, bytes]


def save_archival(pdf: Pdf, about: About) -> tuple[bytes, str]:
    """The file and, if it is not PDF/A, the reason."""
    for name, data in about.embedded.items():
        mime, relation = (
            ("application/json", Name.Data) if name.endswith(".json") else ("application/yaml", Name.Source)
        )
        pdf.attachments[name] = pikepdf.AttachedFileSpec(
            pdf, data, description=name, filename=name, mime_type=mime,
            creation_date="D:20000101000000Z", mod_date="D:20000101000000Z", relationship=relation,
        )  # fmt: skip
    for item in pdf.objects:
        _drop_empty_resources(item)
    pdfa.prepare(pdf, "3b")
    settings = pdfa.resolve_save_kwargs(
        "3b", deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate
    )

    def saved(claim: str) -> io.BytesIO:
        _describe(pdf, about, claim)
        buffer = io.BytesIO()
        pdf.save(buffer, **settings)
        return buffer

    claimed = saved(_CLAIM)
    report = pdfa.validate_written(claimed, "3b")
    return (claimed.getvalue(), "") if report.passed else (saved("").getvalue(), report.findings[0].message)


def _drop_empty_resources(item: object) -> None:
    """WeasyPrint writes these even when they are empty, and the validator cannot judge a file that has them."""
    if isinstance(item, pikepdf.Dictionary | pikepdf.Stream):
        _drop_empty_resources(item.get(Name.Resources))
        for key in (Name.Pattern, Name.Shading):
            if isinstance(listed := item.get(key), pikepdf.Dictionary) and not listed.keys():
                del item[key]


def _describe(pdf: Pdf, about: About, claim: str) -> None:
    fields = {
        "Title": about.title,
        "Author": about.author,
        "Subject": about.subject,
        "Keywords": about.keywords,
    }
    fields = {key: " ".join(text.split()) for key, text in fields.items()} | {
        "Producer": f"calcpack {__version__}"
    }
    pdf.docinfo = pdf.make_indirect(pikepdf.Dictionary({f"/{key}": text for key, text in fields.items()}))
    packet = _XMP.format(claim=claim, **{key: escape(text) for key, text in fields.items()})
    pdf.Root[Name.Metadata] = pdf.make_stream(packet.encode(), Type=Name.Metadata, Subtype=Name.XML)
