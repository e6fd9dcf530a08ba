sources += files(
  'form.c',
  'low_genus.c',
  'marks.c',
  'match.c',
  'orbit.c',
  'realisation.c',
  'root.c',
  'search.c',
  'symmetry.c',
  'system.c',
  'wild.c',
)
