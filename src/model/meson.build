model_sources = files(
  'edit.c',
  'goal.c',
  'inputs.c',
  'keys.c',
  'keys-access.c',
  'keys-read.c',
  'keys-write.c',
  'materials.c',
  'measured.c',
  'placement.c',
  'probe-field.c',
  'project.c',
  'sweep.c',
  'validate.c',
  'waveform.c',
)
model_deps = [base_dep]

model_dep = declare_dependency(
  link_with: static_library('lenz-model', model_sources, dependencies: model_deps),
  dependencies: model_deps,
)
