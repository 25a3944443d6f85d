program_sources += files(
  'columns.c',
  'csv.c',
  'flight.c',
  'gzip.c',
  'hdf5.c',
  'hepmc.c',
  'hepmc2.c',
  'record.c',
  'seal.c',
  'stream.c',
  'text.c',
  'tree.c',
)
