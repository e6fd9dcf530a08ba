# The layers, lowest first: each uses only those before it.
sources = []
layers = [
  'base',
  'integer',
  'gf',
  'poly',
  'ring',
  'om',
  'basis',
  'lattice',
  'model',
  'curve',
  'ideal',
  'jacobian',
  'code',
  'elimination',
  'differential',
  'zeta',
  'embedding',
  'map',
  'symmetry',
  'gonality',
  'text',
  'report',
  'api',
]
foreach layer : layers
  subdir(layer)
endforeach

private_headers = include_directories('.')
internal = static_library(
  'omfield-internal',
  sources,
  c_args: '-DOMF_VERSION="@0@"'.format(meson.project_version()),
  include_directories: [public_headers, private_headers],
  dependencies: dependencies,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
internal_dep = declare_dependency(
  link_with: internal,
  include_directories: [public_headers, private_headers],
  dependencies: dependencies,
)
