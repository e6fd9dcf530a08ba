# The programs that tools/benchmark runs. Like the command, they see the public headers only.
foreach name : ['additions', 'decoding', 'discriminant', 'gonality', 'isomorphisms', 'measure', 'small_fields']
  executable(name, name + '.c', dependencies: name == 'measure' ? [] : library_dep)
endforeach

# This one times the library's inner routines.
executable('routines', 'routines.c', dependencies: internal_dep)
