! baryrad in Fortran 2008: tables, weights and events. Compile this file with your program, and link libbaryrad and
! libbaryrad-events. The names and their meanings are those of the C headers. Arrays count from 1, so a
! four-momentum p has its energy in p(1), and photon k of an event is photons(:, k).
!
! A procedure that takes `error` sets it to the reason for a failure, and otherwise to ''.
module baryrad
    use, intrinsic :: iso_c_binding
    implicit none
    private

    public :: baryrad_open, baryrad_close, baryrad_number, baryrad_text
    public :: baryrad_eval, baryrad_born, baryrad_coulomb, baryrad_contract, baryrad_contract_events
    public :: baryrad_from_energies, baryrad_from_momenta, baryrad_momenta_check, baryrad_q2_from_sigma
    public :: baryrad_from_kinetic_energies, baryrad_kinetic_energies, baryrad_coulomb_judge
    public :: baryrad_generator_open, baryrad_generator_close, baryrad_generator_integrate, baryrad_generate

    integer(c_int), parameter, public :: BARYRAD_THREE_BODY = 0, BARYRAD_FOUR_BODY = 1, BARYRAD_OUTSIDE = 2
    integer(c_int), parameter, public :: BARYRAD_STANDARD = 0, BARYRAD_HELICITY = 1, BARYRAD_EVTGEN = 2
    integer(c_int), parameter, public :: BARYRAD_SPIN_NONE = 0, BARYRAD_SPIN_PARENT = 1
    integer(c_int), parameter, public :: BARYRAD_SPIN_DAUGHTER = 2, BARYRAD_SPIN_BOTH = 3
    integer(c_int), parameter, public :: BARYRAD_SOUND = 0, BARYRAD_DOUBTFUL = 1, BARYRAD_WRONG = 2
    integer(c_int), parameter, public :: BARYRAD_MANY_PHOTONS = 0, BARYRAD_ORDER_1 = 1, BARYRAD_MAX_PHOTONS = 16
    integer(c_int), parameter, public :: BARYRAD_COULOMB_ORDER_1 = 0, BARYRAD_COULOMB_SOMMERFELD = 1
    integer(c_int), parameter, public :: BARYRAD_COULOMB_FERMI = 2
    integer(c_size_t), parameter :: ERROR_SIZE = 2048

    type, bind(c), public :: baryrad_density
        real(c_double) :: born, correction, coulomb, weight
    end type

    ! The procedures below set `size`. Give the arrays by c_loc, with shapes such as parent(4, count).
    type, bind(c), public :: baryrad_spin_events
        integer(c_size_t) :: size = 0, count = 0
        type(c_ptr) :: parent = c_null_ptr, daughter = c_null_ptr, lepton = c_null_ptr
        type(c_ptr) :: polarization = c_null_ptr
        integer(c_size_t) :: polarization_stride = 0
        type(c_ptr) :: frame = c_null_ptr
        integer(c_size_t) :: frame_stride = 0
        type(c_ptr) :: product = c_null_ptr, alpha = c_null_ptr
        integer(c_size_t) :: alpha_stride = 0
        real(c_double) :: product_mass = 0
        type(c_ptr) :: antibaryon = c_null_ptr
        integer(c_size_t) :: antibaryon_stride = 0
    end type

    type, bind(c) :: baryrad_form_factors
        integer(c_int) :: basis
        type(c_ptr) :: h
        integer(c_size_t) :: stride
    end type

    type, bind(c), public :: baryrad_generator_options
        integer(c_size_t) :: size = 0
        integer(c_int) :: basis = BARYRAD_STANDARD
        type(c_funptr) :: function = c_null_funptr
        type(c_ptr) :: context = c_null_ptr
        real(c_double) :: constants(6) = 0
        integer(c_int) :: order = BARYRAD_MANY_PHOTONS
        real(c_double) :: soft_cut = 0, baryon_mass = 0, meson_mass = 0, alpha = 0
        integer(c_int) :: coefficients = 0, correlations = 0
        type(c_ptr) :: model = c_null_ptr
        ! Leave both at 0: baryrad_event has no room for the products of a tau.
        integer(c_int) :: lepton_decay = 0, reserved = 0
        ! In the order CVL, CVR, CSL, CSR, CT.
        complex(c_double_complex) :: couplings(5) = 0
        real(c_double) :: quark_masses(2) = 0
    end type

    type, bind(c), public :: baryrad_generator_rates
        real(c_double) :: born, total, error
    end type

    type, bind(c), public :: baryrad_parent
        real(c_double) :: momentum(3) = 0, polarization(3) = 0
    end type

    type, bind(c), public :: baryrad_event
        real(c_double) :: weight, q2, parent(4), daughter(4), lepton(4), neutrino(4), baryon(4), meson(4)
        integer(c_int) :: photon_count
        real(c_double) :: photons(4, BARYRAD_MAX_PHOTONS)
        real(c_double) :: daughter_polarization(3), lepton_polarization(3), parent_analyser(3)
        real(c_double) :: coefficients(21), correlations(4, 4, 4)
    end type

    ! Each is written out: gfortran 12 forgets `value` from the second call of a procedure(...) on.
    interface
        integer(c_int) function baryrad_eval(table, delta, sigma, values) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), value :: delta, sigma
            real(c_double), intent(out) :: values(21)
        end function

        integer(c_int) function baryrad_born(table, delta, sigma, values) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), value :: delta, sigma
            real(c_double), intent(out) :: values(21)
        end function

        integer(c_int) function baryrad_coulomb(table, delta, sigma, values) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), value :: delta, sigma
            real(c_double), intent(out) :: values(21)
        end function

        subroutine baryrad_close(object) bind(c)
            import
            type(c_ptr), value :: object
        end subroutine

        subroutine baryrad_generator_close(object) bind(c)
            import
            type(c_ptr), value :: object
        end subroutine

        subroutine card_close(object) bind(c, name='baryrad_card_close')
            import
            type(c_ptr), value :: object
        end subroutine

        integer(c_int) function baryrad_from_energies(table, lepton_energy, daughter_energy, delta, sigma) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), value :: lepton_energy, daughter_energy
            real(c_double), intent(out) :: delta, sigma
        end function

        integer(c_int) function baryrad_from_kinetic_energies(table, T, T2, delta, sigma) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), value :: T, T2
            real(c_double), intent(out) :: delta, sigma
        end function

        integer(c_int) function baryrad_kinetic_energies(table, delta, sigma, T, T2) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), value :: delta, sigma
            real(c_double), intent(out) :: T, T2
        end function

        integer(c_int) function baryrad_from_momenta(table, parent, daughter, lepton, delta, sigma) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), intent(in) :: parent(4), daughter(4), lepton(4)
            real(c_double), intent(out) :: delta, sigma
        end function

        real(c_double) function baryrad_q2_from_sigma(table, sigma) bind(c)
            import
            type(c_ptr), value :: table
            real(c_double), value :: sigma
        end function

        type(baryrad_generator_rates) function baryrad_generator_integrate(generator, tolerance) bind(c)
            import
            type(c_ptr), value :: generator
            real(c_double), value :: tolerance
        end function

        ! The rest take C's strings or optional arguments, and have wrappers.

        type(c_ptr) function open_spin(path, spin, error, size) bind(c, name='baryrad_open_spin')
            import
            character(kind=c_char) :: path(*), error(*)
            integer(c_int), value :: spin
            integer(c_size_t), value :: size
        end function

        integer(c_int) function set_coulomb(table, option, error, size) bind(c, name='baryrad_set_coulomb')
            import
            type(c_ptr), value :: table
            integer(c_int), value :: option
            character(kind=c_char) :: error(*)
            integer(c_size_t), value :: size
        end function

        integer(c_int) function coulomb_judge(table, doubt, size) bind(c, name='baryrad_coulomb_judge')
            import
            type(c_ptr), value :: table
            character(kind=c_char) :: doubt(*)
            integer(c_size_t), value :: size
        end function

        real(c_double) function number(table, key) bind(c, name='baryrad_number')
            import
            type(c_ptr), value :: table
            character(kind=c_char) :: key(*)
        end function

        type(c_ptr) function text(table, key) bind(c, name='baryrad_text')
            import
            type(c_ptr), value :: table
            character(kind=c_char) :: key(*)
        end function

        integer(c_size_t) function strlen(string) bind(c)
            import
            type(c_ptr), value :: string
        end function

        integer(c_int) function contract(table, basis, delta, sigma, h, density, gradient) &
            bind(c, name='baryrad_contract_basis')
            import
            type(c_ptr), value :: table, gradient
            integer(c_int), value :: basis
            real(c_double), value :: delta, sigma
            real(c_double) :: h(6)
            type(baryrad_density) :: density
        end function

        integer(c_int) function contract_events(table, events, form_factors, densities, gradients, regions, error, &
                                                size) bind(c, name='baryrad_contract_events')
            import
            type(c_ptr), value :: table, gradients, regions
            type(baryrad_spin_events) :: events
            type(baryrad_form_factors), value :: form_factors
            type(baryrad_density) :: densities(*)
            character(kind=c_char) :: error(*)
            integer(c_size_t), value :: size
        end function

        integer(c_int) function momenta_check(table, count, parent, daughter, lepton, reason, size) &
            bind(c, name='baryrad_momenta_check')
            import
            type(c_ptr), value :: table
            integer(c_size_t), value :: count, size
            real(c_double) :: parent(*), daughter(*), lepton(*)
            character(kind=c_char) :: reason(*)
        end function

        type(c_ptr) function card_open(source, error, size) bind(c, name='baryrad_card_open')
            import
            character(kind=c_char) :: source(*), error(*)
            integer(c_size_t), value :: size
        end function

        type(c_ptr) function generator_open(card, options, error, size) bind(c, name='baryrad_generator_open')
            import
            type(c_ptr), value :: card
            type(baryrad_generator_options) :: options
            character(kind=c_char) :: error(*)
            integer(c_size_t), value :: size
        end function

        integer(c_int) function generate(generator, seed, number, parent, event, tally, error, size) &
            bind(c, name='baryrad_generate')
            import
            type(c_ptr), value :: generator, tally
            integer(c_int64_t), value :: seed, number
            type(baryrad_parent) :: parent
            type(baryrad_event) :: event
            character(kind=c_char) :: error(*)
            integer(c_size_t), value :: size
        end function
    end interface

contains

    function reason(failed, buffer)
        logical, intent(in) :: failed
        character(*), intent(in) :: buffer
        character(:), allocatable :: reason
        reason = ''
        if (failed) reason = buffer(:index(buffer, c_null_char) - 1)
    end function

    subroutine baryrad_open(path, table, error, spin, coulomb)
        character(*), intent(in) :: path
        type(c_ptr), intent(out) :: table
        character(:), allocatable, intent(out) :: error
        integer(c_int), intent(in), optional :: spin, coulomb
        character(ERROR_SIZE) :: buffer
        table = open_spin(trim(path)//c_null_char, given(spin), buffer, ERROR_SIZE)
        if (c_associated(table)) then
            if (set_coulomb(table, given(coulomb), buffer, ERROR_SIZE) == 0) then
                call baryrad_close(table)
                table = c_null_ptr
            end if
        end if
        error = reason(.not. c_associated(table), buffer)
    end subroutine

    integer(c_int) function baryrad_coulomb_judge(table, doubt) result(verdict)
        type(c_ptr), intent(in) :: table
        character(:), allocatable, intent(out) :: doubt
        character(ERROR_SIZE) :: buffer
        verdict = coulomb_judge(table, buffer, ERROR_SIZE)
        doubt = reason(verdict /= BARYRAD_SOUND, buffer)
    end function

    ! An option's default is 0.
    integer(c_int) function given(option)
        integer(c_int), intent(in), optional :: option
        given = 0
        if (present(option)) given = option
    end function

    real(c_double) function baryrad_number(table, key)
        type(c_ptr), intent(in) :: table
        character(*), intent(in) :: key
        baryrad_number = number(table, trim(key)//c_null_char)
    end function

    ! '' for a key that the table lacks.
    function baryrad_text(table, key)
        type(c_ptr), intent(in) :: table
        character(*), intent(in) :: key
        character(:), allocatable :: baryrad_text
        character(kind=c_char), pointer :: letters(:)
        type(c_ptr) :: found
        found = text(table, trim(key)//c_null_char)
        baryrad_text = ''
        if (.not. c_associated(found)) return
        call c_f_pointer(found, letters, [strlen(found)])
        baryrad_text = transfer(letters, repeat(' ', size(letters)))
    end function

    integer(c_int) function baryrad_contract(table, delta, sigma, h, density, gradient, basis)
        type(c_ptr), intent(in) :: table
        real(c_double), intent(in) :: delta, sigma, h(6)
        type(baryrad_density), intent(out) :: density
        type(baryrad_density), intent(out), optional, target :: gradient(6)
        integer(c_int), intent(in), optional :: basis
        type(c_ptr) :: slopes
        slopes = c_null_ptr
        if (present(gradient)) slopes = c_loc(gradient)
        baryrad_contract = contract(table, given(basis), delta, sigma, h, density, slopes)
    end function

    ! h(6, 1) serves all events, and h(6, count) gives each its own.
    subroutine baryrad_contract_events(table, events, h, densities, error, basis)
        type(c_ptr), intent(in) :: table
        type(baryrad_spin_events), value :: events
        real(c_double), intent(in), target, contiguous :: h(:, :)
        type(baryrad_density), intent(out) :: densities(events%count)
        character(:), allocatable, intent(out) :: error
        integer(c_int), intent(in), optional :: basis
        character(ERROR_SIZE) :: buffer
        type(baryrad_form_factors) :: form_factors
        if (size(h, 1) /= 6 .or. all(size(h, 2, c_size_t) /= [1_c_size_t, events%count])) then
            error = 'give the form factors as h(6, 1) or h(6, count)'
            return
        end if
        events%size = c_sizeof(events)
        form_factors = baryrad_form_factors(given(basis), c_loc(h), merge(6, 0, size(h, 2) > 1))
        error = reason(contract_events(table, events, form_factors, densities, c_null_ptr, c_null_ptr, buffer, &
                                       ERROR_SIZE) == 0, buffer)
    end subroutine

    integer(c_int) function baryrad_momenta_check(table, count, parent, daughter, lepton, error)
        type(c_ptr), intent(in) :: table
        integer, intent(in) :: count
        real(c_double), intent(in) :: parent(4, count), daughter(4, count), lepton(4, count)
        character(:), allocatable, intent(out) :: error
        character(ERROR_SIZE) :: buffer
        baryrad_momenta_check = momenta_check(table, int(count, c_size_t), parent, daughter, lepton, buffer, ERROR_SIZE)
        error = reason(baryrad_momenta_check /= BARYRAD_SOUND, buffer)
    end function

    ! `decay` is a name or a card's path.
    subroutine baryrad_generator_open(decay, options, generator, error)
        character(*), intent(in) :: decay
        type(baryrad_generator_options), value :: options
        type(c_ptr), intent(out) :: generator
        character(:), allocatable, intent(out) :: error
        character(ERROR_SIZE) :: buffer
        type(c_ptr) :: card
        options%size = c_sizeof(options)
        generator = c_null_ptr
        card = card_open(trim(decay)//c_null_char, buffer, ERROR_SIZE)
        if (c_associated(card)) generator = generator_open(card, options, buffer, ERROR_SIZE)
        call card_close(card)
        error = reason(.not. c_associated(generator), buffer)
    end subroutine

    subroutine baryrad_generate(generator, seed, number, parent, event, error)
        type(c_ptr), intent(in) :: generator
        integer(c_int64_t), intent(in) :: seed, number
        type(baryrad_parent), intent(in) :: parent
        type(baryrad_event), intent(out) :: event
        character(:), allocatable, intent(out) :: error
        character(ERROR_SIZE) :: buffer
        error = reason(generate(generator, seed, number, parent, event, c_null_ptr, buffer, ERROR_SIZE) == 0, buffer)
    end subroutine
end module
