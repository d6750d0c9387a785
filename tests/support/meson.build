tests_include = include_directories('..')
source_root_arg = '-DLENZ_SOURCE_ROOT="@0@"'.format(meson.project_source_root())

support_dep = declare_dependency(
  include_directories: tests_include,
  link_with: static_library('lenz-test-support', 'support.c',
    c_args: source_root_arg,
    include_directories: tests_include,
    dependencies: base_dep,
  ),
  dependencies: base_dep,
)

stalls_source = files('stalls.c')
xvfb_run = find_program('xvfb-run')
on_screen = ['--auto-servernum', '--server-args=-screen 0 1400x900x24 -nolisten tcp']
