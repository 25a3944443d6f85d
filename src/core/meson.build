core_sources += files('failure.c', 'memory.c')
shared_sources += files('knots.c', 'polynomial.c', 'quadrature.c', 'structs.c')
