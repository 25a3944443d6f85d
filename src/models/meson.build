shared_sources += files('basis.c', 'check.c', 'masses.c', 'model.c')
shared_sources += files('kinds/dipoles.c', 'kinds/function.c', 'kinds/spline.c', 'kinds/z_expansion.c')
events_sources += files('ansatz.c', 'builtin.c', 'scalar_tensor.c')

# The library holds the files of the lattice models as strings.
lattice_files = configuration_data()
foreach name : [
  'Lambda_b_Lambda_c',
  'Lambda_b_Lambda_c_higher_order',
  'Lambda_c_Lambda',
  'Lambda_c_n',
  'Lambda_c_n_higher_order',
  'Xi_c_Xi',
]
  lattice_files.set_quoted(name.to_upper(), import('fs').read(name + '.ini').replace('\n', '\\n'))
endforeach
configure_file(output: 'lattice_files.h', configuration: lattice_files)
