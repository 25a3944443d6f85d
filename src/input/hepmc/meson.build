events_sources += files('decays.c', 'record.c')
