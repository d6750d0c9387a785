tests_include = include_directories('..')

support_dep = declare_dependency(
  include_directories: tests_include,
  link_with: static_library('lenz-test-support', 'support.c',
    c_args: '-DLENZ_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    include_directories: tests_include,
    dependencies: base_dep,
  ),
  dependencies: base_dep,
)
