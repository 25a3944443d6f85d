shared_sources += files('basis.c', 'check.c', 'masses.c', 'model.c')
shared_sources += files('kinds/dipoles.c', 'kinds/function.c', 'kinds/spline.c', 'kinds/z_expansion.c')
events_sources += files('ansatz.c', 'builtin.c')

# The library holds the files of the lattice models as strings.
lattice_files = configuration_data()
foreach name : ['Lambda_c_Lambda', 'Lambda_b_Lambda_c']
  lattice_files.set_quoted(name.to_upper(), import('fs').read(name + '.ini').replace('\n', '\\n'))
endforeach
configure_file(output: 'lattice_files.h', configuration: lattice_files)
