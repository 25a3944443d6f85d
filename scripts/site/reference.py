"""The reference's pages, by their file names: from the docstrings, the C headers and the program's help."""

import inspect
import re
import subprocess
import textwrap
from pathlib import Path

import baryrad

# A header is a row of these. A declaration ends at a semicolon outside of braces and comments.
COMMENT = r"/\*.*?\*/"
HEADER_PART = re.compile(
    rf"^(?P<comment>{COMMENT})(?P<alone>\n(?=\n))?"
    r"|^(?P<declaration>#define (?:\\\n|[^\n])*"
    rf"|(?:BARYRAD_API|typedef)\b[^{{;]*(?:\{{(?:{COMMENT}|[^}}])*\}}[^;]*)?;(?: +{COMMENT})?)"
    r"(?P<last>\n(?=\n|/\*))?",
    re.M | re.S,
)
# The members that a class has from these are not baryrad's.
FOREIGN_BASES = "ndarray, int, Enum, BaseException, OSError"


def tree(entries: list[str], *options: str) -> str:
    return "\n".join(["", "```{toctree}", *options, *entries, "```", ""])


def _titled(title: str, *parts: str) -> str:
    return "\n\n".join([f"{title}\n{'=' * len(title)}", *parts]) + "\n"


def _class_entry(name: str) -> str:
    """Fields are described in the class's own docstring, so only its methods and properties are listed."""
    options = f":members:\n:special-members: __call__\n:inherited-members: {FOREIGN_BASES}"
    return f".. autoclass:: baryrad.{name}\n{textwrap.indent(options, '   ')}"


def of_python() -> dict[str, str]:
    public = {name: getattr(baryrad, name) for name in baryrad.__all__}
    functions = [name for name, x in public.items() if inspect.isfunction(x)]
    errors = [name for name, x in public.items() if isinstance(x, type) and issubclass(x, Exception)]
    classes = [name for name, x in public.items() if isinstance(x, type) and name not in errors]
    pages = {
        "functions": _titled("Functions", *(f".. autofunction:: baryrad.{name}" for name in functions)),
        **{name: _titled(name, _class_entry(name)) for name in classes},
        "errors": _titled("Errors and warnings", *(f".. autoclass:: baryrad.{name}" for name in errors)),
        **{x: _titled(f"baryrad.{x}", f".. automodule:: baryrad.{x}\n   :members:") for x in ("plot", "jax")},
    }
    summaries = [
        f"- `~baryrad.{name}`: {public[name].__doc__.splitlines()[0]}"
        for name in (*functions, *classes, *errors)
    ]
    contents = textwrap.indent("\n".join([":hidden:", "", *pages]), "   ")
    pages["index"] = _titled(
        "The Python package",
        ".. automodule:: baryrad",
        ".. rubric:: Functions and classes",
        "\n".join(summaries),
        f".. toctree::\n{contents}",
    )
    return {f"python/{name}.rst": text for name, text in pages.items()}


def _prose(comment: str) -> str:
    """A comment as Markdown. Its indented lines and its `code` stay as they are, and all else is text."""
    text = re.sub(r"^ \*(?: |$)", "", comment.strip()[2:-2].strip(), flags=re.M)
    return re.sub(
        r"^    .*|`[^`]*`|([*_<>\[\]$\\])", lambda x: rf"\{x[1]}" if x[1] else x[0], text, flags=re.M
    )


def _entry(declaration: str, comment: str) -> str:
    code = re.sub(COMMENT, "", declaration, flags=re.S).strip()
    shown = f"```c\n{declaration}\n```"
    if code.startswith("#define"):
        kind, head = "macro", re.split(r"\W+", code)[2]
    elif code.startswith("typedef"):
        kind, head = "type", re.findall(r"(\w+)(?:\)\s*\([^{]*)?;$", code)[0]
    else:
        kind, head = "function", " ".join(code.rstrip(";").split()[1:])
        shown = "".join(map(_prose, re.findall(COMMENT, declaration, re.S)))
    return f"````{{c:{kind}}} {head}\n\n{comment}\n\n{shown}\n````"


def _header_page(header: Path) -> str:
    """A comment belongs to all declarations that follow it without a gap, and is shown after the last."""
    text = re.sub(r"^#define BARYRAD_(\w*_)?H\n|^#define BARYRAD_API.*", "", header.read_text(), flags=re.M)
    opening, text = text.split("*/", 1)
    parts, comment = [f"# `{header.name}`", _prose(opening + "*/")], ""
    for found in HEADER_PART.finditer(text):
        if found["declaration"]:
            parts.append(_entry(found["declaration"], comment if found["last"] else ""))
            comment = "" if found["last"] else comment
        elif section := re.fullmatch(r"/\* -+ (.*?) -+ \*/", found["comment"]):
            parts.append(f"## {section[1]}")
        elif found["alone"]:
            parts.append(_prose(found["comment"]))
        else:
            comment = f"{comment}\n\n{_prose(found['comment'])}"
    return "\n\n".join(parts) + "\n"


def of_headers(folder: Path) -> dict[str, str]:
    headers = sorted(folder.glob("*.h"))
    index = "# The C headers\n\nEach page shows one public header, with all its comments.\n\n"
    for header in headers:
        summary = _prose(re.findall(COMMENT, header.read_text(), re.S)[0]).split("\n\n")[0]
        index += f"- [`{header.name}`]({header.stem}.md): {summary}\n"
    index += tree([header.stem for header in headers], ":hidden:")
    return {"c/index.md": index} | {f"c/{header.stem}.md": _header_page(header) for header in headers}


def of_program(program: str) -> dict[str, str]:
    def help_of(*verb: str) -> str:
        printed = subprocess.run([program, *verb, "--help"], stdout=subprocess.PIPE, text=True, check=True)
        return f"```text\n{printed.stdout}```\n"

    overview = help_of()
    verbs = re.findall(r"^  (\w+) ", overview.split("Verbs:")[1].split("\n\n")[0], re.M)
    sections = [f"## `baryrad {verb}`\n\n{help_of(verb)}" for verb in verbs]
    return {"program.md": "\n".join(["# The command line", "", overview, *sections])}
