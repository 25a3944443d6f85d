"""What a user of release 1.1.0 may have pickled. Run with it in tests/fixtures, this writes the fixture."""

import pickle
from pathlib import Path

import baryrad
import numpy as np

TABLE = Path("format2-both.h5")
PLAIN = {"f1": 1, "g1": 0.7}


def things():
    table = baryrad.Table(TABLE)
    table._path = TABLE  # so that the pickle holds on any machine
    point = [np.mean(ends) for ends in table.extent()]
    error = baryrad.EventError("some events")
    error.indices = np.arange(2)
    return {
        "table": table,
        "dipole": baryrad.Model.dipole(PLAIN, 4, 5),
        "spline": baryrad.Model.spline([0, 12], np.ones((2, 6)), basis="helicity"),
        "builtin": baryrad.Model.builtin("Lambda -> p e", "cabibbo:F=0.5"),
        "ansatz": baryrad.Ansatz("Lambda_c+ -> Lambda e"),
        "bins": table.bins(q2_nodes=2),
        "cut_bins": baryrad.cut_bins(table, q2_nodes=1, veto=0.01, points=2000),
        "cut_rate": baryrad.cut_rate(table, PLAIN, veto=0.01, points=2000),
        "events": baryrad.generate(table, PLAIN, 5, seed=1, coefficients=True),
        "density": table.contract(*point, PLAIN, gradient=True),
        "matrix": table.contract_matrix(*point, PLAIN),
        "rate": table.rate(PLAIN),
        "observable": table.observe("lepton_asymmetry", PLAIN),
        "prediction": baryrad.predict("Lambda -> p e", nodes=16),
        "errors": [error, baryrad.TableError("a table"), baryrad.InputWarning("a doubt")],
    }


def uses(t):
    """Numbers that need each of those things to be whole."""
    return [
        t["table"].rate(t["dipole"]).total,
        t["table"].rate(t["spline"]).total,
        t["builtin"](0.01)[3],
        t["ansatz"](0.5)[1],
        t["bins"].predict(t["dipole"]).total,
        t["cut_bins"].error(PLAIN),
        t["cut_rate"].total,
        t["events"][1:].reweight(t["dipole"]).sum(),
        baryrad.Events.concatenate([t["events"][:2], t["events"][2:]]).delta.sum(),
        t["events"].form_factors(0.01)[3],
        t["density"].gradient.total[3] + t["density"].region,
        t["matrix"].total[3, 3],
        t["rate"].uncertainty.born,
        t["observable"].total,
        t["prediction"].branching_fraction * t["prediction"].ckm.value,
        t["errors"][0].indices.sum(),
    ]


if __name__ == "__main__":
    made = things()
    Path("1.1.0/things.pickle").write_bytes(pickle.dumps((made, [float(x) for x in uses(made)])))
