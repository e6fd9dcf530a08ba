python_target = import('python').find_installation(pure: false)

# The library is linked in and hidden, so the module needs no libomfield and clashes with none.
python_module = python_target.extension_module(
  '_native',
  files(
    'native/bindings.c',
    'native/call.c',
    'native/core.c',
    'native/module.c',
    'native/slot.c',
    'native/values.c',
  ),
  include_directories: public_headers,
  dependencies: [internal_dep.partial_dependency(links: true), dependencies],
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  install: true,
  install_tag: 'python-runtime',
  subdir: 'omfield',
)
alias_target('python-module', python_module)

python_target.install_sources(
  'omfield/__init__.py',
  'omfield/_basis.py',
  'omfield/_classes.py',
  'omfield/_code.py',
  'omfield/_cores.py',
  'omfield/_curve.py',
  'omfield/_decoder.py',
  'omfield/_decomposition.py',
  'omfield/_divisor.py',
  'omfield/_element.py',
  'omfield/_errors.py',
  'omfield/_field.py',
  'omfield/_latex.py',
  'omfield/_loader.py',
  'omfield/_map.py',
  'omfield/_native.pyi',
  'omfield/_number_field.py',
  'omfield/_pickles.py',
  'omfield/_place.py',
  'omfield/_polynomial.py',
  'omfield/_sage_input.py',
  'omfield/_sage_ring.py',
  'omfield/_space.py',
  'omfield/_stored.py',
  'omfield/_terms.py',
  'omfield/_value.py',
  'omfield/_zeta.py',
  'omfield/_words.py',
  'omfield/py.typed',
  subdir: 'omfield',
)
