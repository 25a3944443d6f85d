program_sources += files('problem.c')
