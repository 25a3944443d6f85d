test_support = declare_dependency(
  include_directories: include_directories('.'),
  compile_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  dependencies: [program_internals, cmocka, threads],
)

foreach folder : ['dalitz', 'physics', 'input', 'reader', 'builder', 'output', 'models', 'analysis', 'fit', 'events', 'couplings', 'calibration', 'compatibility', 'bench']
  subdir(folder)
endforeach
