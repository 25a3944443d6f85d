"""Where the package keeps its headers and libraries, for compiling against it. Also `baryrad-config`."""

import argparse

from baryrad._core.library import FOLDER

INCLUDE = FOLDER / "include"
LIB = FOLDER / "lib"
CMAKE = LIB / "cmake" / "baryrad"

_ANSWERS = {
    "cflags": ("the compiler's flags", f"-I{INCLUDE}"),
    "libs": ("the linker's flags", f"-L{LIB} -Wl,-rpath,{LIB} -lbaryrad -lbaryrad-events"),
    "includedir": ("the folder of the headers, and of baryrad.f90", str(INCLUDE)),
    "libdir": ("the folder of the libraries", str(LIB)),
    "cmakedir": ("the value for CMake's baryrad_DIR", str(CMAKE)),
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
