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
