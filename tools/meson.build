# The command sees the public headers only.
library_dep = declare_dependency(
  dependencies: [internal_dep.partial_dependency(links: true), dependencies],
  include_directories: public_headers,
)

# What it takes to read a line of a batch, which the fuzzer needs too.
cli_headers = include_directories('cli')
cli_line_sources = files(
  'cli/batch_line.c',
  'cli/bytes.c',
  'cli/dialects.c',
  'cli/json_read.c',
  'cli/json_write.c',
  'cli/manual.c',
  'cli/option_value.c',
  'cli/outcome.c',
  'cli/request.c',
  'cli/script.c',
  'cli/sink.c',
  'cli/suggest.c',
  'cli/writer.c',
)

omfield = executable(
  'omfield',
  cli_line_sources,
  'cli/advice.c',
  'cli/batch.c',
  'cli/batch_output.c',
  'cli/command_basis.c',
  'cli/command_classes.c',
  'cli/command_code.c',
  'cli/command_decode.c',
  'cli/command_curve.c',
  'cli/command_decompose.c',
  'cli/command_differential.c',
  'cli/command_divisor.c',
  'cli/command_map.c',
  'cli/command_gonality.c',
  'cli/command_function.c',
  'cli/command_place.c',
  'cli/command_zeta.c',
  'cli/field_cache.c',
  'cli/help.c',
  'cli/inputs.c',
  'cli/job.c',
  'cli/line_reader.c',
  'cli/main.c',
  'cli/progress.c',
  'cli/results.c',
  'cli/timeout.c',
  'cli/worker.c',
  dependencies: library_dep,
  install: true,
  install_tag: get_option('python') ? 'python-runtime' : 'runtime',
)
if get_option('python')
  subdir_done()
endif

man_page = custom_target(
  'omfield.1',
  output: 'omfield.1',
  command: executable(
    'omfield-man',
    'cli/bytes.c',
    'cli/help.c',
    'cli/man_main.c',
    'cli/manual.c',
    dependencies: library_dep,
  ),
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

subdir('bench')
