python = find_program('python3')
cli_environment = {
  'OMFIELD': omfield.full_path(),
  'OMFIELD_MAN_PAGE': man_page.full_path(),
  'OMFIELD_SANITIZERS': get_option('b_sanitize'),
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir(),
}

cli_tests = [
  'advice',
  'arguments',
  'batch',
  'classes',
  'curves',
  'differential_commands',
  'gonality_search',
  'decoding',
  'functions',
  'help',
  'limits',
  'manual',
  'notations',
  'number_fields',
  'orders',
  'output',
  'several',
  'zeta',
]
foreach name : cli_tests
  test(
    name,
    python,
    args: files('test_' + name + '.py'),
    env: cli_environment,
    depends: [omfield, man_page],
    suite: 'cli',
    timeout: 600,
  )
endforeach

# The checker verifies bases with PARI/GP.
if find_program('gp', required: false).found()
  case_files = [
    'classes',
    'codes',
    'decoding',
    'differentials',
    'genus',
    'global',
    'gonality',
    'input',
    'invariants',
    'local',
    'maps',
    'methods',
    'number-fields',
    'paper',
    'pasted',
    'places',
    'reports',
    'riemann-roch',
    'several',
    'zeta',
  ]
  foreach name : case_files
    cases = files('../../data/cases' / name + '.jsonl')
    test(
      name,
      python,
      args: [files('check.py'), omfield, cases, '--timeout', '120'],
      suite: 'cases',
      timeout: 1800,
    )
  endforeach
else
  warning('gp (Debian: pari-gp) is missing, so the reference cases will not run')
endif
