cli_sources = files(
  'cli.c',
  'control.c',
  'export.c',
  'info.c',
  'main.c',
  'render.c',
  'solve.c',
  'table.c',
)

cli_library = static_library('lenz-cli', cli_sources, dependencies: [render_dep, dependency('cairo', include_type: 'system')])
