events_sources += files('list.c', 'wcxf.c')
