# Each folder adds its files to these lists.
core_sources = [] # in every library
shared_sources = [] # in libbaryrad and libbaryrad-events
reader_sources = [] # in libbaryrad-reader and libbaryrad
reader_objects = []
library_sources = [] # libbaryrad
library_objects = []
events_sources = [] # libbaryrad-events
events_objects = []
prediction_sources = [] # on both libraries, for the program and Python
program_sources = []

# The vector kernels are compiled for each of these. Nothing else uses more than the baseline instruction set.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma']
  instruction_sets += {'avx2': avx2, 'avx512': avx2 + ['-mavx512f', '-mavx512vl', '-mavx512dq', '-mavx512bw']}
endif
hidden = {'include_directories': includes, 'gnu_symbol_visibility': 'hidden'}
# They rely on the optimizer in every kind of build. With a sanitizer it would take minutes.
kernel_settings = hidden + {
  'override_options': [get_option('b_sanitize') == 'none' ? 'optimization=3' : 'optimization=1'],
  'pic': true,
}

foreach folder : ['core', 'dalitz', 'reader']
  subdir(folder)
endforeach

core = static_library('core', core_sources, pic: true, kwargs: hidden).extract_all_objects(recursive: false)
reader_objects += static_library(
  'reader_code',
  reader_sources,
  dependencies: hdf5,
  pic: true,
  kwargs: hidden,
).extract_all_objects(recursive: false)

# A wheel holds no links, so its libraries have no version in their names.
installed = run_path + {'install': true, 'install_dir': library_folder}
installed += get_option('python') ? {} : {'version': meson.project_version()}

libbaryrad_reader = build_target(
  'baryrad-reader',
  target_type: get_option('python') ? 'shared_library' : 'both_libraries', # pip cannot give an archive a run path
  objects: [reader_objects, core],
  dependencies: [hdf5, libm],
  kwargs: installed,
)
if not get_option('python')
  pkgconfig = import('pkgconfig')
  pkgconfig.generate(
    libbaryrad_reader,
    description: 'Reader of tables of QED corrections to baryon semileptonic decays',
  )
endif
subdir('bindings/cmake')
if reader_only
  install_headers('include/baryrad.h')
  subdir_done()
endif

program_dependencies = [gsl, inih, yaml, openmp]
foreach folder : [
  'reader/spin', 'reader/events',
  'models', 'analysis', 'fit', 'physics', 'input', 'events', 'calibration', 'prediction', 'output', 'builder', 'cache',
]
  subdir(folder)
endforeach

shared = static_library('shared', shared_sources, pic: true, kwargs: hidden).extract_all_objects(recursive: false)

# libbaryrad needs HDF5 and libm alone: never GSL or OpenMP.
libbaryrad_static = static_library(
  'baryrad',
  library_sources,
  objects: [library_objects, reader_objects, shared, core],
  dependencies: [hdf5, libm],
  pic: true,
  install: not get_option('python'),
  kwargs: hidden,
)
libbaryrad = shared_library('baryrad', link_whole: libbaryrad_static, dependencies: [hdf5, libm], kwargs: installed)

# libbaryrad-events needs neither HDF5, GSL nor OpenMP. Its private names have no prefix, so only the shared
# library, which hides them, is installed.
events_code = static_library(
  'events_code',
  events_sources,
  objects: events_objects,
  dependencies: [inih, yaml, zlib, libm],
  pic: true,
  kwargs: hidden,
)
libbaryrad_events = shared_library(
  'baryrad-events',
  objects: [shared, core],
  link_whole: events_code,
  dependencies: [inih, yaml, zlib, libm],
  kwargs: installed,
)

install_subdir('include', install_dir: header_folder, strip_directory: true, install_tag: 'devel')
if not get_option('python')
  pkgconfig.generate(
    libbaryrad,
    description: 'Spin, rates and fits with tables of QED corrections to baryon semileptonic decays',
    libraries_private: [hdf5, libm],
  )
  pkgconfig.generate(libbaryrad_events, description: 'Generator of baryon semileptonic decays with QED radiation')
endif

# The program and the tests link statically, and so also reach the libraries' private functions.
library_internals = declare_dependency(
  link_with: [events_code, libbaryrad_static],
  include_directories: includes,
  dependencies: [hdf5, inih, yaml, zlib, libm],
)
program_internals = declare_dependency(
  link_with: static_library(
    'program',
    [prediction_sources, program_sources],
    dependencies: [library_internals, program_dependencies],
  ),
  dependencies: [library_internals, program_dependencies],
)

subdir('cli')
subdir('bindings')
