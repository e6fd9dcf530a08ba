sources += files('affine_ring.c', 'arithmetic.c', 'element.c', 'module.c', 'places.c')
