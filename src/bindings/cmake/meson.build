# The headers are found from the libraries' folder, so that an installation can be moved.
if get_option('python')
  way_to_headers = '../include'
elif import('fs').is_absolute(library_folder)
  way_to_headers = get_option('prefix') / header_folder
else
  way_to_headers = '.'
  foreach part : library_folder.split('/')
    way_to_headers = way_to_headers / '..'
  endforeach
  way_to_headers = way_to_headers / header_folder
endif

foreach name : ['baryradConfig.cmake', 'baryradConfigVersion.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: {'headers': way_to_headers, 'only': get_option('only'), 'version': meson.project_version()},
    install_dir: library_folder / 'cmake/baryrad',
    install_tag: 'devel',
  )
endforeach
