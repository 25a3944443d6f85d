! Calls all of the module, and prints the bits of each result. bits.c does the same in C.
program bits
    use, intrinsic :: iso_c_binding
    use baryrad
    implicit none
    real(c_double) :: h(6, 1) = reshape([1d0, 1.25d0, 1d0, 0.75d0, 0.75d0, 0.75d0], [6, 1])
    real(c_double) :: a(21), b(21), c(21), delta, sigma, T, T2
    real(c_double), target :: alpha = 0.5d0
    character(:), allocatable :: error
    character(4096) :: path
    type(c_ptr) :: table, resummed, generator
    type(baryrad_generator_options) :: options
    type(baryrad_generator_rates) :: rates
    type(baryrad_parent), target :: parent = baryrad_parent([1d0, 2d0, 3d0], [0.5d0, -0.25d0, 0.125d0])
    type(baryrad_event), target :: e
    type(baryrad_spin_events) :: events
    type(baryrad_density) :: density(1), gradient(6)
    integer(c_int64_t) :: n
    integer(c_int) :: region

    call baryrad_open('missing.h5', table, error)
    print '(a)', error
    call get_command_argument(1, path)
    call baryrad_open(path, table, error, BARYRAD_SPIN_BOTH)
    print '(a)', error//baryrad_text(table, 'daughter')//baryrad_text(table, 'absent')
    call baryrad_open(path, resummed, error, coulomb=BARYRAD_COULOMB_FERMI)
    print '(a)', error
    call baryrad_open(path, resummed, error, coulomb=BARYRAD_COULOMB_SOMMERFELD)
    region = baryrad_coulomb_judge(resummed, error)
    print '(i0)', region
    region = baryrad_from_kinetic_energies(resummed, 0.06d0, 0.003d0, delta, sigma)
    region = baryrad_kinetic_energies(resummed, delta, sigma, T, T2)
    region = baryrad_eval(resummed, delta, sigma, a)
    call show([delta, sigma, T, T2, a])
    call baryrad_close(resummed)
    print '(i0)', c_sizeof(options), c_sizeof(e), c_sizeof(events)
    options = baryrad_generator_options(basis=BARYRAD_HELICITY, constants=h(:, 1), order=BARYRAD_ORDER_1, &
                                        soft_cut=0.001d0, baryon_mass=0.9383d0, meson_mass=0.135d0, alpha=alpha, &
                                        coefficients=1, correlations=1)
    call baryrad_generator_open('Xi0 -> Sigma+ e', options, generator, error)
    rates = baryrad_generator_integrate(generator, 0.01d0)
    call show([baryrad_number(table, 'parent_mass'), rates%born, rates%total, rates%error])

    do n = 0, 99
        call baryrad_generate(generator, 7_c_int64_t, n, parent, e, error)
        call show([e%weight, e%q2, e%parent, e%daughter, e%lepton, e%neutrino, e%baryon, e%meson, &
                   e%photons(:, :e%photon_count), e%daughter_polarization, e%lepton_polarization, &
                   e%parent_analyser, e%coefficients, e%correlations])
        print '(i0)', baryrad_momenta_check(table, 1, e%parent, e%daughter, e%lepton, error)
        region = baryrad_from_momenta(table, e%parent, e%daughter, e%lepton, delta, sigma)
        region = baryrad_eval(table, delta, sigma, a) + baryrad_born(table, delta, sigma, b) &
                 + baryrad_coulomb(table, delta, sigma, c) &
                 + baryrad_contract(table, delta, sigma, h(:, 1), density(1), gradient, BARYRAD_HELICITY)
        call show([real(region, c_double), baryrad_q2_from_sigma(table, sigma), a, b, c, &
                   transfer(density, a), transfer(gradient, a)])
        events = baryrad_spin_events(count=1, parent=c_loc(e%parent), daughter=c_loc(e%daughter), &
                                     lepton=c_loc(e%lepton), polarization=c_loc(parent%polarization), &
                                     product=c_loc(e%baryon), alpha=c_loc(alpha))
        call baryrad_contract_events(table, events, h, density, error, BARYRAD_HELICITY)
        call show(transfer(density, a))
    end do
    region = baryrad_from_energies(table, 0.0625d0, 1.1925d0, delta, sigma)
    call show([delta, sigma])
    call baryrad_generate(generator, 7_c_int64_t, n, baryrad_parent(polarization=[2d0, 0d0, 0d0]), e, error)
    print '(a)', error
    call baryrad_generator_close(generator)
    call baryrad_close(table)

contains

    subroutine show(values)
        real(c_double), intent(in) :: values(:)
        print '(z16.16)', transfer(values, [0_c_int64_t])
    end subroutine
end program
