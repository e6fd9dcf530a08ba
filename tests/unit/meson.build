# Each name.c here is a program that sees the library's private headers.
unit_tests = [
  'test_cancel',
  'test_class_group',
  'test_classes',
  'test_codes',
  'test_integer',
  'test_lattice',
  'test_places',
  'test_curve_theorems',
  'test_field',
  'test_field_resultant',
  'test_fmatrix',
  'test_fpoly',
  'test_gonality',
  'test_text_divisor',
  'test_text_equation',
  'test_text_file',
  'test_text_limits',
  'test_text_lists',
  'test_text_pasted',
  'test_text_print',
  'test_text_system',
  'test_om',
  'test_unramified',
  'test_ring',
  'test_several',
  'test_towers',
  'test_values',
  'test_zeta',
]
foreach name : unit_tests
  test(name, executable(name, name + '.c', dependencies: internal_dep), suite: 'unit', timeout: 300)
endforeach
