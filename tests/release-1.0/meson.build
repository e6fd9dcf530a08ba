test(
  'release-1.0',
  python,
  args: files('test_command.py'),
  env: cli_environment,
  depends: omfield,
  suite: 'cli',
  timeout: 600,
)
