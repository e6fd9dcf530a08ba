sources += files(
  'form.c',
  'marks.c',
  'match.c',
  'symmetry.c',
  'system.c',
  'wild.c',
  'wronskian.c',
)
