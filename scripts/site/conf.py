"""Sphinx's settings for the manual. Its pages come from gather.py."""

import html
import subprocess
import sys
from pathlib import Path
from unittest.mock import MagicMock

import baryrad
from baryrad._core.versions import LEAST
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

KATEX = Path("/usr/share/javascript/katex")
# It takes KaTeX's file, the formula and the mode, and prints HTML.
TYPESET = """
const [katex, formula, mode] = process.argv.slice(1);
try {
    console.log(require(katex).renderToString(formula, {displayMode: mode == "display"}).trim());
} catch (error) {
    console.error(error.message);
    process.exit(1);
}
"""

# The docstrings of baryrad.jax can be read without JAX, which is large.
sys.modules["jax"] = sys.modules["jax.numpy"] = MagicMock(__version__=LEAST["jax"])

project = "baryrad"
release = baryrad.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
highlight_language = "none"
smartquotes_action = "D"  # Quotation marks stay straight, so that a name in them can be copied.

myst_enable_extensions = ["dollarmath"]
myst_dmath_allow_digits = False
myst_dmath_allow_space = False
myst_heading_anchors = 6

default_role = "py:obj"
autodoc_mock_imports = ["matplotlib"]
autodoc_typehints = "none"
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"baryrad {release}"
html_math_renderer = "typeset"
html_static_path = [str(KATEX), "style.css"]
html_css_files = ["katex.min.css", "style.css"]
html_copy_source = False
html_show_copyright = False


def typeset(writer: HTML5Translator, formula: nodes.math | nodes.math_block) -> None:
    """Formulas are typeset while the site is built, so that a mistake in one is a warning."""
    mode = "display" if isinstance(formula, nodes.math_block) else "inline"
    command = ["node", "--eval", TYPESET, "--", str(KATEX / "katex.js"), formula.astext(), mode]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    if done.returncode:
        logging.getLogger(__name__).warning(done.stderr.strip(), location=formula)
    shown = done.stdout.strip() or html.escape(formula.astext())
    writer.body.append(f'<div class="math">{shown}</div>' if mode == "display" else shown)
    raise nodes.SkipNode


def hide_constructor(
    app: Sphinx, kind: str, name: str, member: object, options: object, signature: str | None, result: object
) -> tuple[str, str] | None:
    """A class that describes no parameters is made by other calls."""
    is_hidden = kind == "class" and signature and "Parameters\n" not in (member.__doc__ or "")
    return ("", "") if is_hidden else None


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("typeset", (typeset, None), (typeset, None))
    app.connect("autodoc-process-signature", hide_constructor)
