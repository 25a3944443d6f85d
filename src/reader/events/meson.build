shared_sources += files('seal.c')
