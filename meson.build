project('lenz', 'c', 'cpp',
  version: '0.1.0',
  license: 'AGPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=release'],
)

i18n = import('i18n')
gnome = import('gnome')
cc = meson.get_compiler('c')

app_id = 'org.lenz.Lenz'
pkgdatadir = get_option('datadir') / 'lenz'
pkglibexecdir = get_option('libexecdir') / 'lenz'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Lenz"',
  '-DGETTEXT_PACKAGE="lenz"',
  '-DLENZ_VERSION="@0@"'.format(meson.project_version()),
  '-DLENZ_APP_ID="@0@"'.format(app_id),
  language: ['c', 'cpp'],
)
add_project_arguments(
  '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wundef', '-Wvla',
  '-Wwrite-strings', '-Wpointer-arith', '-Wfloat-conversion', '-Wimplicit-fallthrough',
  '-fno-math-errno',
  language: 'c',
)
# Complex products need no recovery of infinities, which costs a library call each.
add_project_arguments(cc.get_supported_arguments('-fcx-limited-range'), language: 'c')

math_dep = cc.find_library('m')
gio_dep = dependency('gio-unix-2.0', version: '>= 2.74', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
openmp_dep = dependency('openmp', language: 'c')

subdir('resources')
subdir('src')
subdir('po')
subdir('data')

install_subdir('docs', install_dir: get_option('datadir') / 'doc' / 'lenz')
install_data('LICENSE', install_dir: get_option('datadir') / 'doc' / 'lenz')
gnome.post_install(glib_compile_schemas: true, update_mime_database: true)

# All that a user runs, without the tests.
product = [lenz_app, app_schemas, lenz_cli, helper_programs, ams_module, translations, manual]
alias_target('product', product)

if get_option('tests')
  subdir('tests')
endif
