subdir('unit')
subdir('cli')
subdir('release-1.0')
if get_option('fuzz')
  subdir('fuzz')
endif
subdir('install')
