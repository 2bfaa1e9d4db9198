"""Reads a PDF back."""

from io import BytesIO

from pypdf import PdfReader


def pages(pdf):
    return PdfReader(BytesIO(pdf)).pages


def squeezed(text):
    """Without white space, which a PDF does not keep as it was."""
    return "".join(text.split())


def assert_prints(pdf, *expected):
    printed = squeezed("".join(page.extract_text() for page in pages(pdf)))
    assert [text for text in expected if squeezed(text) not in printed] == []
