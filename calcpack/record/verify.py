"""Who sealed a package, whether their certificate is trusted, and whether anything changed. No network is used."""

import io
import logging
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import EmbeddedPdfSignature, validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from calcpack.errors import refusal
from calcpack.record.stored import read_file

_MAY_SIGN = KeyUsageConstraints(
    key_usage={"non_repudiation", "digital_signature"}, match_all_key_usages=False
)


@dataclass(frozen=True)
class Finding:
    well: bool
    words: str
    whole: bool = True
    """False if the file is damaged or has changed, whoever is trusted."""


def verify(path: Path, trust: Iterable[Path]) -> list[Finding]:
    """A certificate is trusted if it leads to one in `trust`. The system's roots vouch for web sites, not people."""
    roots = []
    for file in trust:
        try:
            certificates = list(load_certs_from_pemder_data(read_file(file)))
            roots += [certificate for certificate in certificates if certificate.subject.native]
        except (ValueError, TypeError) as error:
            raise refusal(str(file), "is not a certificate. Give a PEM or DER file.") from error
    return examine(read_file(path), roots)


def examine(package: bytes, roots: Iterable[Any] = ()) -> list[Finding]:
    for noisy in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(noisy).setLevel(logging.CRITICAL)
    try:
        signatures = PdfFileReader(io.BytesIO(package)).embedded_regular_signatures
        context = ValidationContext(trust_roots=roots, allow_fetching=False)
        findings = [_judge(signature, context, last=signature is signatures[-1]) for signature in signatures]
    except Exception:
        # One altered byte can break the parser anywhere, and every such failure means the same thing.
        return [
            Finding(False, "The file or its signature is damaged, or was changed after sealing.", whole=False)
        ]
    return findings or [Finding(False, "The file has no digital seal.")]


def _judge(signature: EmbeddedPdfSignature, context: ValidationContext, last: bool) -> Finding:
    status = validate_pdf_signature(signature, context, context, key_usage_settings=_MAY_SIGN)
    # Only another seal may follow a seal, so the last one covers the file to its final byte.
    covered = not last or status.coverage == SignatureCoverageLevel.ENTIRE_FILE
    padding = bytes(signature.pkcs7_content)[len(signature.signed_data.dump()) + 64 :]
    unchanged = bool(status.intact and status.valid and status.docmdp_ok and covered and not any(padding))
    when = f" on {status.signer_reported_dt:%Y-%m-%d %H:%M %z}" if status.signer_reported_dt else ""
    lines = [
        f"Signed by {status.signing_cert.subject.human_friendly}{when}.",
        "  The certificate is trusted." if status.trusted else
        "  The certificate is NOT trusted. If you trust it or its issuer, give that certificate with --trust.",
        "  Nothing has changed since." if unchanged else "  The file has CHANGED since it was sealed.",
    ]  # fmt: skip
    if not (status.intact and status.valid):
        del lines[1]
    if stamp := status.timestamp_validity:
        lines.append(
            f"  Timestamped {stamp.timestamp:%Y-%m-%d %H:%M %z}{'' if stamp.trusted else ', NOT by a trusted server'}."
        )
    return Finding(unchanged and status.bottom_line, "\n".join(lines), whole=unchanged)
