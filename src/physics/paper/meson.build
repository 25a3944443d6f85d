program_sources += files('appendix.c', 'paper.c', 'theta.c')
