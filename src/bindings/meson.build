# These two are compiled with the user's program, by its compiler and against its ROOT.
install_data('fortran/baryrad.f90', 'roofit/RooBaryradPdf.h', install_dir: header_folder, install_tag: 'devel')

foreach folder : ['python', 'evtgen']
  subdir(folder)
endforeach
