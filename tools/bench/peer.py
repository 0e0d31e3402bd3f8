"""The formulas of cells.json through handcalcs and pdflatex.

The renderer is called directly and pdflatex runs once, which is the cheapest way from formulas to a PDF.
"""

import json
import math
import subprocess
from pathlib import Path

from handcalcs.handcalcs import LatexRenderer

OPTIONS = {"override": "", "precision": 3, "sci_not": None}

cells = json.loads(Path("cells.json").read_text())
body = "\n".join(LatexRenderer(source, {"pi": math.pi, **values}, OPTIONS).render() for source, values in cells)
Path("peer.tex").write_text(r"\documentclass{article}\usepackage{amsmath}\begin{document}" + body + r"\end{document}")
subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "peer.tex"], check=True)
