cli_sources += files('cut_options.c', 'cuts.c', 'destination.c', 'generate.c', 'notes.c', 'radiative.c', 'request.c', 'stored.c')
