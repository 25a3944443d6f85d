"""Where the package keeps its headers and libraries, for compiling against it. Also `baryrad-config`."""

import argparse

from baryrad._core.library import FOLDER

INCLUDE = FOLDER / "include"
LIB = FOLDER / "lib"
CMAKE = LIB / "cmake" / "baryrad"
EVTGEN_SOURCES = sorted((INCLUDE / "baryrad_evtgen").glob("*.cpp"))

_SEARCH = f"-L{LIB} -Wl,-rpath,{LIB}"
_ANSWERS = {
    "cflags": ("the compiler's flags", f"-I{INCLUDE}"),
    "libs": ("the linker's flags", f"{_SEARCH} -lbaryrad -lbaryrad-events"),
    "includedir": ("the folder of the headers, and of baryrad.f90", str(INCLUDE)),
    "libdir": ("the folder of the libraries", str(LIB)),
    "cmakedir": ("the value for CMake's baryrad_DIR", str(CMAKE)),
    "evtgen-sources": ("the source files of the EvtGen model", " ".join(map(str, EVTGEN_SOURCES))),
    "evtgen-libs": ("the linker's flags for that model, without EvtGen's own", f"{_SEARCH} -lbaryrad-events"),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="baryrad-config",
        description="Prints what C, C++ and Fortran programs need to use this installation of baryrad.",
        epilog="Example: cc fit.c $(baryrad-config --cflags --libs)",
    )
    for name, (meaning, answer) in _ANSWERS.items():
        parser.add_argument(f"--{name}", dest="answers", action="append_const", const=answer, help=meaning)
    answers = parser.parse_args().answers
    if not answers:
        parser.error("give at least one option")
    print(*answers)


if __name__ == "__main__":
    main()
