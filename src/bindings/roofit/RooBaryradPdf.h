// A RooFit pdf of A -> B l nu in (delta, sigma), with its QED correction. It needs ROOT 6.32 or later, and
// libbaryrad. Bad input throws std::invalid_argument.
#ifndef ROO_BARYRAD_PDF_H
#define ROO_BARYRAD_PDF_H

#include <baryrad_spin.h>

#include <RooAbsPdf.h>
#include <RooAbsRealLValue.h>
#include <RooListProxy.h>
#include <RooMsgService.h>

#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

class RooBaryradPdf : public RooAbsPdf {
  public:
    // Fills h with the six form factors at q2, from the values of the pdf's parameters.
    using Model = std::function<void(double q2, const double *parameters, double *h)>;

    // `table` is a table's path. Without a model, `parameters` are the six form factors, and then perhaps the
    // vector and the axial dipole mass.
    RooBaryradPdf(const char *name, const char *title, const std::string &table, RooAbsRealLValue &delta,
                  RooAbsRealLValue &sigma, const RooArgList &parameters,
                  baryrad_basis basis = BARYRAD_STANDARD, const Model &model = {})
        : RooAbsPdf(name, title), _point("point", "", this), _parameters("parameters", "", this),
          _parent("parent", "", this), _daughter("daughter", "", this), _path(table), _basis(basis),
          _model(model) {
        if (!_model && parameters.size() != 6 && parameters.size() != 8)
            fail("give six form factors, and perhaps two dipole masses; or give a model");
        _point.add(RooArgList(delta, sigma));
        _parameters.add(parameters);
        open(BARYRAD_SPIN_NONE, BARYRAD_COULOMB_ORDER_1);
    }

    RooBaryradPdf(const RooBaryradPdf &other, const char *name = nullptr)
        : RooAbsPdf(other, name), _point("point", this, other._point),
          _parameters("parameters", this, other._parameters), _parent("parent", this, other._parent),
          _daughter("daughter", this, other._daughter), _path(other._path), _table(other._table),
          _basis(other._basis), _model(other._model) {}

    TObject *clone(const char *name) const override {
        return new RooBaryradPdf(*this, name);
    }

    // Chooses how the Coulomb term is taken: "order-1", which is the default, "sommerfeld" or "fermi".
    void setCoulomb(const std::string &option) {
        for (int k = 0; baryrad_coulomb_name(baryrad_coulomb_option(k)); k++)
            if (option == baryrad_coulomb_name(baryrad_coulomb_option(k)))
                return open(baryrad_table_spin(_table.get()), baryrad_coulomb_option(k));
        fail("the Coulomb option is " + option + "; give order-1, sommerfeld or fermi");
    }

    // Each adds two observables, a direction on the decay's own axes (see baryrad_components.h), with its
    // azimuth over a range of 2 pi. The first is the direction of the parent's polarization P.
    void polarize(RooAbsReal &P, RooAbsRealLValue &cosTheta, RooAbsRealLValue &phi) {
        follow(BARYRAD_SPIN_PARENT, _parent, RooArgList(P, cosTheta, phi));
    }
    // The second is that of the baryon from the daughter's decay, in the daughter's rest frame.
    void analyse(RooAbsReal &alpha, RooAbsRealLValue &cosTheta, RooAbsRealLValue &phi) {
        follow(BARYRAD_SPIN_DAUGHTER, _daughter, RooArgList(alpha, cosTheta, phi));
    }

    // The integral is exact over whole spheres of directions, and then over any rectangle in (delta, sigma).
    int getAnalyticalIntegral(RooArgSet &all, RooArgSet &exact, const char *range) const override {
        int code = 0;
        for (const RooListProxy *spin : {&_parent, &_daughter})
            if (!spin->empty() && isSphere(*spin, range) &&
                matchArgs(all, exact, RooArgSet((*spin)[1], (*spin)[2])))
                code |= spin == &_parent ? BARYRAD_SPIN_PARENT : BARYRAD_SPIN_DAUGHTER;
        if (code == baryrad_table_spin(_table.get()) && matchArgs(all, exact, RooArgSet(_point)))
            code |= kPlot;
        return code;
    }

    double analyticalIntegral(int code, const char *range) const override {
        const double sphere = 4 * M_PI;
        return (code & BARYRAD_SPIN_PARENT ? sphere : 1) * (code & BARYRAD_SPIN_DAUGHTER ? sphere : 1) *
               (code & kPlot ? plotIntegral(range) : density(code));
    }

    void doEval(RooFit::EvalContext &context) const override {
        const auto output = context.output();
        densities(output.size(), 0, output.data(), [&](const RooAbsArg &arg) {
            const auto values = context.at(&arg);
            return std::vector<double>(values.begin(), values.end());
        });
    }

  protected:
    double evaluate() const override {
        return density(0);
    }

  private:
    enum { kPlot = 4, kNodes = BARYRAD_MAX_Q2_NODES, kError = 1024 };
    // Gives an argument's value at each event, or one for all.
    using Columns = std::function<std::vector<double>(const RooAbsArg &)>;
    struct Arrays {
        double q2[kNodes], b[kNodes * BARYRAD_PAIRS], a[kNodes * BARYRAD_PAIRS];
    };

    [[noreturn]] void fail(const std::string &reason) const {
        throw std::invalid_argument(std::string(GetName()) + ": " + reason);
    }

    // Copies of the pdf share a table, so any change takes a new one.
    void open(int spin, baryrad_coulomb_option coulomb) {
        char error[kError];
        const std::shared_ptr<baryrad_table> table(
            baryrad_open_spin(_path.c_str(), baryrad_spin(spin), error, kError), baryrad_close);
        if (!table || !baryrad_set_coulomb(table.get(), coulomb, error, kError))
            fail(error);
        _table = table;
        _arrays.clear();
        _normMgr.reset(); // RooFit keeps the normalization
        _norm = nullptr;
        setValueDirty();
    }

    void follow(baryrad_spin spin, RooListProxy &list, const RooArgList &arguments) {
        if (!list.empty())
            fail("each spin can be given once only");
        open(baryrad_table_spin(_table.get()) | spin, baryrad_table_coulomb(_table.get()));
        list.add(arguments);
    }

    static std::array<double, 2> ends(const RooAbsArg &observable, const char *range) {
        const auto &variable = static_cast<const RooAbsRealLValue &>(observable);
        return {variable.getMin(range), variable.getMax(range)};
    }

    static bool isSphere(const RooListProxy &spin, const char *range) {
        const auto cosine = ends(spin[1], range), phi = ends(spin[2], range);
        return cosine[0] == -1 && cosine[1] == 1 && std::abs(phi[1] - phi[0] - 2 * M_PI) < 1e-12;
    }

    static std::vector<double> present(const RooAbsArg &arg) {
        return {static_cast<const RooAbsReal &>(arg).getVal()};
    }

    // Six form factors for each q2.
    std::vector<double> formFactors(const std::vector<double> &q2, const Columns &columns) const {
        std::vector<double> p, h(6 * q2.size());
        for (const RooAbsArg *parameter : _parameters) {
            if (parameter->dependsOn(_point))
                fail(std::string(parameter->GetName()) +
                     " depends on delta or sigma; give a model of q2 instead");
            p.push_back(columns(*parameter)[0]);
        }
        char error[kError];
        const std::unique_ptr<baryrad_model, decltype(&baryrad_model_free)> own(
            _model          ? nullptr
            : p.size() == 6 ? baryrad_model_constant(_basis, p.data(), error, kError)
                            : baryrad_model_dipole(_basis, p.data(), p[6], p[7], error, kError),
            baryrad_model_free);
        if (!_model && !own)
            fail(error);
        for (size_t n = 0; n < q2.size(); n++)
            own ? baryrad_model_eval(own.get(), q2[n], &h[6 * n]) : _model(q2[n], p.data(), &h[6 * n]);
        return h;
    }

    // (1, P) or (1, D) of each event.
    std::vector<std::array<double, 4>> spinVectors(const RooListProxy &spin, size_t count,
                                                   const Columns &columns) const {
        const std::vector<double> size = columns(spin[0]), cosine = columns(spin[1]), phi = columns(spin[2]);
        std::vector<std::array<double, 4>> vectors(count);
        for (size_t n = 0; n < count; n++) {
            const double r = size[n % size.size()], c = cosine[n % cosine.size()],
                         angle = phi[n % phi.size()];
            if (!(std::abs(r) <= 1))
                fail(std::string(spin[0].GetName()) + " is " + std::to_string(r) +
                     "; limit its range to -1 to 1");
            const double across = r * std::sqrt(1 - c * c);
            vectors[n] = {1, across * std::cos(angle), across * std::sin(angle), r * c};
        }
        return vectors;
    }

    // The densities, averaged over the directions of the spins in `averaged`. They are 0 off the plot.
    void densities(size_t count, int averaged, double *output, const Columns &columns) const {
        std::vector<double> delta = columns(_point[0]), sigma = columns(_point[1]), q2;
        delta.resize(count, delta[0]);
        sigma.resize(count, sigma[0]);
        for (const double value : sigma)
            q2.push_back(baryrad_q2_from_sigma(_table.get(), value));
        const std::vector<double> h = formFactors(q2, columns);
        const int spin = baryrad_table_spin(_table.get()) & ~averaged;
        std::vector<std::array<double, 4>> P, D;
        if (spin & BARYRAD_SPIN_PARENT)
            P = spinVectors(_parent, count, columns);
        if (spin & BARYRAD_SPIN_DAUGHTER)
            D = spinVectors(_daughter, count, columns);

        std::vector<baryrad_density> parts(count);
        std::vector<baryrad_region> regions(count);
        std::fill_n(output, count, 0.0);
        for (int k = BARYRAD_00; k <= BARYRAD_YY; k++) {
            const auto component = baryrad_component(k);
            if (baryrad_component_spin(component) & ~spin)
                continue;
            char error[kError];
            if (!baryrad_contract_component(_table.get(), component, count, delta.data(), sigma.data(),
                                            {_basis, h.data(), 6}, parts.data(), nullptr, regions.data(),
                                            error, kError))
                fail(error);
            const std::string name = baryrad_component_name(component), axes = "0xyz";
            const size_t mu = axes.find(name[0]), nu = axes.find(name[1]);
            for (size_t n = 0; n < count; n++)
                if (covers(regions[n]))
                    output[n] +=
                        (mu ? P[n][mu] : 1) * (nu ? D[n][nu] : 1) * (parts[n].born + parts[n].correction);
        }
    }

    bool covers(baryrad_region region) const {
        return region == BARYRAD_THREE_BODY ||
               (region == BARYRAD_FOUR_BODY && baryrad_table_coverage(_table.get()) == BARYRAD_BOTH_REGIONS);
    }

    double density(int averaged) const {
        double value;
        densities(1, averaged, &value, present);
        return value;
    }

    double plotIntegral(const char *range) const {
        const auto delta = ends(_point[0], range), sigma = ends(_point[1], range);
        const std::array<double, 4> key = {delta[0], delta[1], sigma[0], sigma[1]};
        if (!_arrays.count(key)) {
            const baryrad_bin bin = {{delta[0], delta[1]}, {sigma[0], sigma[1]}, {-INFINITY, INFINITY}};
            Arrays made;
            char error[kError];
            if (baryrad_coulomb_judge(_table.get(), error, kError) != BARYRAD_SOUND)
                coutW(InputArguments)
                    << GetName() << ": " << error << ". This pdf has setCoulomb" << std::endl;
            if (!baryrad_integrate_bins(_table.get(), _basis, BARYRAD_COVERED_REGIONS, 1, &bin, kNodes,
                                        made.q2, made.b, made.a, nullptr, error, kError))
                fail(error);
            _arrays[key] = made;
        }
        const Arrays &arrays = _arrays[key];
        const std::vector<double> h = formFactors({arrays.q2, arrays.q2 + kNodes}, present);
        const auto number = [&](const char *name) { return baryrad_number(_table.get(), name); };
        const double alphaPi = number("alpha") / M_PI, M1 = number("parent_mass");
        double rate = 0;
        for (int n = 0, at = 0; n < kNodes; n++)
            for (int i = 0; i < 6; i++)
                for (int j = i; j < 6; j++, at++)
                    rate += (arrays.b[at] + alphaPi * arrays.a[at]) * h[6 * n + i] * h[6 * n + j];
        // A bin's measure is M1/(4 pi^3) dE dE2, and the pdf's is d(delta) d(sigma).
        return rate * 4 * M_PI * M_PI * M_PI / (M1 * M1 * number("max_lepton_energy"));
    }

    RooListProxy _point, _parameters, _parent, _daughter;
    std::string _path;
    std::shared_ptr<baryrad_table> _table;
    baryrad_basis _basis;
    Model _model;
    mutable std::map<std::array<double, 4>, Arrays> _arrays; // by rectangle
};

#endif
