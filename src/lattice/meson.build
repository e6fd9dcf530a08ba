sources += files(
  'condition.c',
  'dense.c',
  'division.c',
  'packed_run.c',
  'popov.c',
  'product.c',
  'product_transform.c',
  'relation.c',
  'row.c',
  'run.c',
)
