mesh_sources = files()
mesh_deps = [base_dep]
subdir('cohomology')

mesh_dep = declare_dependency(
  link_with: static_library('lenz-mesh', mesh_sources, dependencies: mesh_deps),
  dependencies: mesh_deps,
)
