base_sources = files(
  'atomic-file.c',
  'csv-parse.c',
  'csv.c',
  'error.c',
  'files.c',
  'formula.c',
  'index.c',
  'json-parse.c',
  'json-print.c',
  'json-tree.c',
  'text-decode.c',
  'text-nearest.c',
  'text-number.c',
  'threads.c',
  'units.c',
)
base_deps = [
  declare_dependency(include_directories: src_include),
  math_dep,
  gio_dep,
  json_dep,
  openmp_dep,
  dependency('muparser', include_type: 'system'),
]

install_args = [
  '-DLENZ_PREFIX="@0@"'.format(get_option('prefix')),
  '-DLENZ_SOURCE_DATA="@0@"'.format(meson.project_source_root() / 'data'),
]
foreach folder : ['bindir', 'libexecdir', 'datadir', 'localedir']
  install_args += '-DLENZ_@0@="@1@"'.format(folder.to_upper(), get_option(folder))
endforeach

base_dep = declare_dependency(
  link_with: [
    static_library('lenz-install', 'install.c', c_args: install_args, dependencies: base_deps),
    static_library('lenz-base', base_sources, dependencies: base_deps),
  ],
  dependencies: base_deps,
)
