library_sources += files('open.c', 'table.c')

foreach name, settings : reader_kernels
  kernel = static_library('spin_kernel_' + name, 'kernel.c', kwargs: settings)
  library_objects += kernel.extract_all_objects(recursive: false)
endforeach
