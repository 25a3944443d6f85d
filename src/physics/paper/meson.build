program_sources += files('paper.c')
