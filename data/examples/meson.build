install_subdir('.', install_dir: pkgdatadir / 'examples', strip_directory: true,
  exclude_files: ['meson.build'])
