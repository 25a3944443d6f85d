program_sources += files('columns.c', 'csv.c', 'hdf5.c', 'hepmc.c', 'record.c', 'seal.c', 'stream.c', 'text.c')
