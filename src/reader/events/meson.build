library_sources += files('seal.c')
