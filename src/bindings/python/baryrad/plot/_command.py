"""The command `baryrad-plot`. Its status is 0 on success, 2 for bad input or usage, and 1 otherwise."""

import argparse
import io
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import baryrad.plot._of_calibration as _of_calibration
import baryrad.plot._of_events as _of_events
import baryrad.plot._of_tables as _of_tables
from baryrad._core.errors import Error, InputError, TableError
from baryrad._core.library import VERSION
from baryrad._core.names import COMPONENTS, OBSERVABLES
from baryrad._decay.coulomb import COULOMB_OPTIONS
from baryrad._entry.load import load
from baryrad._events.events import Events
from baryrad._events.file import read_events
from baryrad._models.model import Model

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_EXAMPLES = """examples:
  baryrad-plot correction "Xi0 -> Sigma+ e" -f f1=1,f2=2.6,g1=1.22 -o correction.png
  baryrad-plot coefficient tables/Xi0_Sigma+_e.h5 f1g1 -o f1g1.pdf"""
_OF_EVENTS: dict[str, Callable[[Events], "Figure"]] = {
    "photons": _of_events.photons,
    "events": _of_events.events,
}
_PLOTS = {
    "correction": "the correction over the Dalitz plot, in percent of the Born term",
    "coefficient": "one a_ij or b_ij over the Dalitz plot",
    "spectra": "the spectra in both energies and in q2, and their corrections",
    "observable": "an asymmetry against E and q2, and its correction",
    "error": "the interpolation error, against direct evaluation of the table's card",
    "difference": "TABLE minus OTHER in percent of the Born term; without -f, the largest change of an a_ij",
    "photons": "the spectrum of the events' photons, and their angle to the lepton",
    "events": "events over the prediction of their decay's table",
    "calibration": "a calibration's closure on the events that a first fit left out",
}


def _values(text: str) -> dict[str, float]:
    values = {}
    for item in text.split(","):
        name, _, number = map(str.strip, item.partition("="))
        if name in values:
            raise argparse.ArgumentTypeError(f"{name!r} is given twice")
        try:
            values[name] = float(number)
        except ValueError:
            raise argparse.ArgumentTypeError(f"{item!r} is not NAME=VALUE, as in f1=1,g1=1.27") from None
    return values


def _output(text: str) -> Path:
    path = Path(text)
    if path.suffix.lower() not in (".png", ".pdf"):
        raise argparse.ArgumentTypeError(f"{text!r} must end in .png or .pdf")
    if not path.parent.is_dir():
        raise argparse.ArgumentTypeError(f"{text!r} is in a folder that does not exist")
    return path


def _add_form_factors(parser: argparse.ArgumentParser, required: bool) -> None:
    meaning = "NAME=VALUE,... in any one basis: constants, or a dipole's values at q2 = 0"
    source = parser.add_mutually_exclusive_group(required=required)
    source.add_argument("-f", "--form-factors", type=_values, metavar="LIST", help=meaning)
    source.add_argument(
        "--model", metavar="NAME", help="built-in form factors, such as default, or their file"
    )
    for kind in ("vector", "axial"):
        parser.add_argument(f"--{kind}-mass", type=float, metavar="GEV", help=f"the {kind} dipoles' mass")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="baryrad-plot",
        description="Draws a baryrad table, or events, as PNG or PDF.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {VERSION}")
    plots = parser.add_subparsers(dest="plot", required=True, metavar="PLOT")
    for name, summary in _PLOTS.items():
        one = plots.add_parser(name, help=summary, description=f"Draws {summary}.", allow_abbrev=False)
        if name in _OF_EVENTS:
            one.add_argument(
                "files", nargs="+", metavar="EVENTS", help=".h5 files of `baryrad generate`, or HepMC3"
            )
            one.add_argument("--decay", metavar="NAME", help="the decay to read from HepMC3 files")
        elif name == "calibration":
            one.add_argument("file", metavar="CALIBRATION", help="a file of `baryrad calibrate`")
        else:
            one.add_argument("table", metavar="TABLE", help='a table, a card, or a name as "Lambda -> p e"')
        one.add_argument("-o", "--output", type=_output, required=True, metavar="FILE", help="a .png or .pdf")
    plots.choices["coefficient"].add_argument("pair", metavar="PAIR", help="f1f1 to g3g3")
    plots.choices["coefficient"].add_argument("--born", action="store_true", help="draw b_ij")
    plots.choices["difference"].add_argument("other", metavar="OTHER")
    plots.choices["observable"].add_argument("name", metavar="NAME", help=", ".join(OBSERVABLES))
    for name in ("correction", "coefficient", "spectra", "error", "difference"):
        plots.choices[name].add_argument("--component", default="00", help=", ".join(COMPONENTS))
    for name in ("correction", "coefficient", "spectra", "observable", "difference"):
        meaning = "how the Coulomb term is taken: to order alpha, which is the default, or resummed"
        plots.choices[name].add_argument("--coulomb", choices=COULOMB_OPTIONS, help=meaning)
    for name in ("correction", "spectra", "observable", "difference"):
        _add_form_factors(plots.choices[name], required=name != "difference")
    return parser


def _model(options: argparse.Namespace) -> Model | str:
    if options.vector_mass is None and options.axial_mass is None:
        return Model.constant(options.form_factors) if options.model is None else str(options.model)
    if None in (options.form_factors, options.vector_mass, options.axial_mass):
        raise InputError("a dipole needs -f, --vector-mass and --axial-mass; a mass of inf means constant")
    return Model.dipole(options.form_factors, options.vector_mass, options.axial_mass)


def _draw(options: argparse.Namespace) -> "Figure":
    if options.plot in _OF_EVENTS:
        return _OF_EVENTS[options.plot](read_events(options.files, decay=options.decay))
    if options.plot == "calibration":
        return _of_calibration.calibration(options.file)
    coulomb = getattr(options, "coulomb", None)
    table = load(options.table, coulomb=coulomb) if coulomb else options.table
    if options.plot == "observable":
        return _of_tables.observable(table, options.name, _model(options))
    component = options.component
    if options.plot == "error":
        return _of_tables.error(table, component=component)
    if options.plot == "coefficient":
        return _of_tables.coefficient(table, options.pair, born=options.born, component=component)
    if options.plot == "difference":
        given = {options.model, options.vector_mass, options.axial_mass} != {None} or options.form_factors
        other = load(options.other, coulomb=coulomb) if coulomb else options.other
        return _of_tables.difference(table, other, _model(options) if given else None, component=component)
    draw = _of_tables.correction if options.plot == "correction" else _of_tables.spectra
    return draw(table, _model(options), component=component)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        # Drawn in memory first, so that a failure leaves an earlier file as it was.
        image = io.BytesIO()
        _draw(options).savefig(image, format=options.output.suffix[1:].lower())
        options.output.write_bytes(image.getvalue())
    except (Error, ImportError, OSError) as error:
        print(f"baryrad-plot: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError | TableError) else 1
    return 0
