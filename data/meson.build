datadir = get_option('datadir')

subdir('examples')
install_subdir('pictures', install_dir: pkgdatadir, exclude_files: ['regenerate'])

install_data('project.schema.json', install_dir: pkgdatadir)
install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg',
             install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
install_man('man/lenz.1', 'man/lenz-cli.1')

manual = custom_target(
  output: 'manual.html',
  depfile: 'manual.d',
  command: [find_program('../build-aux/make-manual.py'), '@OUTPUT@', '@DEPFILE@'],
  install: true,
  install_dir: pkgdatadir,
)

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

desktop_validator = find_program('desktop-file-validate', required: false, disabler: true)
test('desktop-file', desktop_validator, args: desktop_file, suite: 'data')
appstream_validator = find_program('appstreamcli', required: false, disabler: true)
test('metainfo', appstream_validator, args: ['validate', '--no-net', metainfo_file], suite: 'data')
