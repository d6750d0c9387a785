linalg_sources = files()
linalg_deps = [base_dep]

linalg_dep = declare_dependency(
  link_with: static_library('lenz-linalg', linalg_sources, dependencies: linalg_deps),
  dependencies: linalg_deps,
)
