study_sources = files(
  'atomic-file.c',
  'block-file.c',
  'events.c',
  'json-text.c',
  'result.c',
  'step-file.c',
  'step.c',
  'summary-file.c',
  'summary.c',
)
study_deps = [estimate_dep, json_dep]

study_dep = declare_dependency(
  link_with: static_library('lenz-study', study_sources, dependencies: study_deps),
  dependencies: study_deps,
)
