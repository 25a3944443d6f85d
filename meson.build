project(
  'baryrad',
  'c',
  version: '1.2.0',
  meson_version: '>=0.63.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'libdir=lib'],
)

cc = meson.get_compiler('c')

# No implicit fused multiply-adds: results must not depend on what the optimizer chooses to fuse.
add_project_arguments(
  # POSIX and flock on Linux. The BSDs and macOS show both by default, and hide flock if asked for a standard.
  '-D_DEFAULT_SOURCE=',
  '-D_FILE_OFFSET_BITS=64',
  '-DBARYRAD_PROGRAM_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-ffp-contract=off',
    '-fno-math-errno',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Werror=implicit-function-declaration',
  ),
  language: 'c',
)
# Before 2.19, glibc does not know _DEFAULT_SOURCE. These two are what it stands for.
if not cc.has_header_symbol('stdio.h', 'fmemopen', args: ['-std=c11', '-D_DEFAULT_SOURCE'])
  add_project_arguments('-D_BSD_SOURCE', '-D_POSIX_C_SOURCE=200809L', language: 'c')
endif

libm = cc.find_library('m', required: false)
hdf5 = dependency('hdf5', language: 'c', version: '>=1.10', include_type: 'system')
libraries = [hdf5]
reader_only = get_option('only') == 'reader'
if not reader_only
  gsl = dependency('gsl')
  inih = dependency('inih')
  yaml = dependency('yaml-0.1') # for WCxf files
  zlib = dependency('zlib') # for compressed HepMC
  openmp = dependency('openmp')
  threads = dependency('threads')
  libraries += [gsl, inih, yaml, zlib]
endif

# What is installed must still find libraries from outside the system's folders, such as a cluster's modules.
library_folders = []
foreach library : libraries
  library_folders += library.get_variable(pkgconfig: 'libdir', default_value: '')
endforeach
if hdf5.type_name() == 'config-tool'
  foreach word : run_command(find_program('h5cc', 'h5pcc'), '-show', check: false).stdout().split()
    library_folders += word.startswith('-L') ? word.substring(2) : ''
  endforeach
endif
run_path = []
foreach folder : library_folders
  if folder != '' and folder not in run_path and not folder.startswith('/usr/lib') and not folder.startswith('/lib')
    run_path += folder
  endif
endforeach
run_path = {'install_rpath': ':'.join(run_path)}

includes = include_directories('src', 'src/include')

# pip sets -Dpython=true, and everything is then installed inside the package.
package_folder = 'baryrad'
library_folder = get_option('libdir')
header_folder = get_option('includedir')
if get_option('python')
  package_folder = import('python').find_installation().get_install_dir(pure: false) / 'baryrad'
  library_folder = package_folder / 'lib'
  header_folder = package_folder / 'include'
endif

subdir('src')
if reader_only
  subdir_done()
endif
subdir('scripts')

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('tests')
endif
