# The package binds by ctypes, so it needs neither Python's headers nor NumPy to build.
native = shared_module(
  'baryrad_python',
  'event_loops.c',
  'loops.c',
  prediction_sources,
  link_whole: [libbaryrad_static, events_code],
  include_directories: includes,
  dependencies: [hdf5, inih, yaml, libm],
  name_suffix: 'so',
  install: get_option('python'),
  install_dir: package_folder,
  install_tag: 'python-runtime',
  kwargs: run_path,
)

if get_option('python')
  caches = []
  foreach part : ['', '_core', '_decay', '_entry', '_events', '_fit', '_models', '_table', 'plot']
    caches += part / '__pycache__'
  endforeach
  install_subdir(
    'baryrad',
    install_dir: package_folder,
    strip_directory: true,
    exclude_directories: caches,
    install_tag: 'python-runtime',
  )
  # The package runs its own copy of the program, whatever is on the PATH.
  custom_target(
    'python_program',
    input: baryrad,
    output: 'baryrad',
    command: ['cp', '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: package_folder,
    install_tag: 'python-runtime',
  )
else
  # The tests import the package from the build folder, where it is made of links.
  custom_target(
    'python_package',
    input: [native, baryrad],
    output: 'package.stamp',
    command: [find_program('link-package'), '@OUTDIR@', meson.current_source_dir(), '@INPUT@'],
    build_always_stale: true,
    build_by_default: true,
  )
endif
