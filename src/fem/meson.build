fem_sources = files()
fem_deps = [linalg_dep, mesh_dep]

fem_dep = declare_dependency(
  link_with: static_library('lenz-fem', fem_sources, dependencies: fem_deps),
  dependencies: fem_deps,
)
