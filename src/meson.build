# Each folder adds its files to these lists.
library_sources = []
library_objects = []
program_sources = []
program_dependencies = [gsl, inih, openmp]
foreach folder : ['dalitz', 'reader', 'analysis', 'physics', 'input', 'builder']
  subdir(folder)
endforeach

# libbaryrad needs HDF5 and libm alone: never GSL or OpenMP.
libbaryrad = both_libraries(
  'baryrad',
  library_sources,
  objects: library_objects,
  include_directories: includes,
  dependencies: [hdf5, libm],
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: not get_option('python'),
)
import('pkgconfig').generate(
  libbaryrad,
  description: 'Reader of tables of QED corrections to baryon semileptonic decays',
)

# The program and the tests link statically, and so also reach the library's private functions.
library_internals = declare_dependency(
  link_with: libbaryrad.get_static_lib(),
  include_directories: includes,
  dependencies: [hdf5, libm],
)
program_internals = declare_dependency(
  link_with: static_library('program', program_sources, dependencies: [library_internals, program_dependencies]),
  dependencies: [library_internals, program_dependencies],
)

subdir('cli')
subdir('python/baryrad')
