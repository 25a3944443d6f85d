program_sources += files('cache.c', 'entries.c', 'place.c')
