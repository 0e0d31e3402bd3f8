"""Marks that several folders of tests share."""

import sys

import pytest

from tnareport.render.pdf import weasyprint_works

pango = pytest.mark.skipif(sys.platform == "win32" and not weasyprint_works(), reason="Windows has no Pango")
