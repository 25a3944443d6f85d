# The package is put together in the build folder, where the tests import it. It binds by ctypes, so that needs
# neither Python's headers nor NumPy. Only -Dpython=true, which pip sets, installs it.
destination = {}
if get_option('python')
  destination = {
    'install': true,
    'install_dir': import('python').find_installation().get_install_dir() / 'baryrad',
    'install_tag': 'python-runtime',
  }
endif

foreach name : [
  '__init__.py',
  '_arrays.py',
  '_bins.py',
  '_errors.py',
  '_file.py',
  '_form_factors.py',
  '_kinematics.py',
  '_library.py',
  '_mesh.py',
  '_names.py',
  '_plot_command.py',
  '_program.py',
  '_results.py',
  '_style.py',
  '_table.py',
  'plot.py',
  'py.typed',
]
  import('fs').copyfile(name, kwargs: destination)
endforeach

shared_module(
  'baryrad_python',
  'loops.c',
  link_whole: libbaryrad.get_static_lib(),
  include_directories: includes,
  dependencies: [hdf5, libm],
  name_suffix: 'so',
  kwargs: destination,
)

# The package runs its own copy of the program, whatever is on the PATH.
custom_target(
  'python_program',
  input: baryrad,
  output: 'baryrad',
  command: ['cp', '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
  kwargs: destination,
)
