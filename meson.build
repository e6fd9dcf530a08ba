project(
  'omfield',
  'c',
  version: '1.1.0',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

cc = meson.get_compiler('c')
add_project_arguments('-D_POSIX_C_SOURCE=200809L', language: 'c')
if not get_option('vector_kernels')
  add_project_arguments('-DOMF_PORTABLE', language: 'c')
endif

# FLINT 2.9 has no pkg-config file, and that of 3.0 omits the library.
flint = cc.find_library('flint', has_headers: 'flint/flint.h')
gmp = cc.find_library('gmp', has_headers: 'gmp.h')
if not cc.has_header('flint/nmod.h')
  error('omfield needs FLINT 2.9 or later (Debian 12, Ubuntu 24.04); see docs/install.md')
endif
dependencies = [flint, gmp, cc.find_library('m', required: false), dependency('threads')]
public_headers = include_directories('include')

subdir('src')
subdir('tools')
if get_option('python')
  subdir('src/python')
  subdir_done()
endif
subdir('src/library')
subdir('tests')

# The command at the top of the build directory.
custom_target(
  'command',
  output: 'omfield',
  command: ['ln', '-sf', 'tools/omfield', '@OUTPUT@'],
  depends: omfield,
  build_by_default: true,
)
