# Each folder adds its files to these lists.
dalitz_sources = [] # in both libraries
library_sources = [] # libbaryrad
library_objects = []
events_sources = [] # libbaryrad-events
events_objects = []
prediction_sources = [] # on both libraries, for the program and Python
program_sources = []
program_dependencies = [gsl, inih, openmp]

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

foreach folder : ['dalitz', 'reader', 'analysis', 'physics', 'input', 'events', 'prediction', 'output', 'builder', 'cache']
  subdir(folder)
endforeach

dalitz = static_library('dalitz', dalitz_sources, pic: true, kwargs: hidden).extract_all_objects(recursive: false)

# A wheel holds no links, so its libraries have no version in their names.
installed = run_path + {'install': true, 'install_dir': library_folder}
installed += get_option('python') ? {} : {'version': meson.project_version()}

# libbaryrad needs HDF5 and libm alone: never GSL or OpenMP.
libbaryrad_static = static_library(
  'baryrad',
  library_sources,
  objects: [library_objects, dalitz],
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
  dependencies: [inih, libm],
  pic: true,
  kwargs: hidden,
)
libbaryrad_events = shared_library(
  'baryrad-events',
  objects: dalitz,
  link_whole: events_code,
  dependencies: [inih, libm],
  kwargs: installed,
)

install_subdir('include', install_dir: header_folder, strip_directory: true, install_tag: 'devel')
if not get_option('python')
  pkgconfig = import('pkgconfig')
  pkgconfig.generate(
    libbaryrad,
    description: 'Reader of tables of QED corrections to baryon semileptonic decays',
    libraries_private: [hdf5, libm],
  )
  pkgconfig.generate(libbaryrad_events, description: 'Generator of baryon semileptonic decays with QED radiation')
endif

# The program and the tests link statically, and so also reach the libraries' private functions.
library_internals = declare_dependency(
  link_with: [events_code, libbaryrad_static],
  include_directories: includes,
  dependencies: [hdf5, inih, libm],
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
