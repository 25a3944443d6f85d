"""Units in which the energies of a small Q value have few digits."""

_UNITS = (("GeV", 1.0), ("MeV", 1e3), ("keV", 1e6), ("eV", 1e9))
# Energies below this many GeV are shown in a smaller unit.
_SMALL = 0.01
# A q^2 below this many GeV^2 is shown in MeV^2.
_SMALL_Q2 = 1e-3


def energy_unit(greatest: float) -> tuple[str, float]:
    """The unit for energies up to `greatest` GeV, and how many of it make one GeV."""
    if greatest >= _SMALL:
        return _UNITS[0]
    # In steps of 1000, this leaves numbers from 2 to 2000.
    return next((unit for unit in _UNITS if greatest * unit[1] >= 2), _UNITS[-1])


def q2_unit(greatest: float) -> tuple[str, float]:
    """The same for q^2 up to `greatest` GeV^2."""
    return ("MeV$^2$", 1e6) if greatest < _SMALL_Q2 else ("GeV$^2$", 1.0)
