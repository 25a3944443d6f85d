# The sources are always installed, to be compiled with the user's program and against its EvtGen.
evtgen_sources = ['arguments.cpp', 'channel.cpp', 'masses.cpp', 'model.cpp', 'spin.cpp']
install_data('baryrad_evtgen.hh', install_dir: header_folder, install_tag: 'devel')
install_data(
  evtgen_sources,
  ['arguments.hh', 'channel.hh', 'masses.hh', 'spin.hh', 'versions.hh'],
  install_dir: header_folder / 'baryrad_evtgen',
  install_tag: 'devel',
)

evtgen_prefix = get_option('evtgen')
if evtgen_prefix != ''
  add_languages('cpp', native: false)
  evtgen_folders = [evtgen_prefix / 'lib', evtgen_prefix / 'lib64']
  evtgen = declare_dependency(
    dependencies: meson.get_compiler('cpp').find_library('EvtGen', dirs: evtgen_folders),
    # include_directories would refuse an EvtGen that lies inside the source tree.
    compile_args: '-isystem' + (evtgen_prefix / 'include'),
  )
  libbaryrad_evtgen = shared_library(
    'baryrad-evtgen',
    evtgen_sources,
    link_with: libbaryrad_events,
    dependencies: evtgen,
    override_options: 'cpp_std=c++17',
    version: meson.project_version(),
    install: true,
    install_rpath: ':'.join([get_option('prefix') / get_option('libdir')] + evtgen_folders),
    kwargs: hidden,
  )
  pkgconfig.generate(libbaryrad_evtgen, description: 'EvtGen model of baryon semileptonic decays with QED radiation')
endif
