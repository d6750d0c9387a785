base_sources = files('error.c', 'threads.c')
base_deps = [declare_dependency(include_directories: src_include), math_dep, gio_dep, json_dep,
             openmp_dep]

base_dep = declare_dependency(
  link_with: static_library('lenz-base', base_sources, dependencies: base_deps),
  dependencies: base_deps,
)
