# Tests of reading and writing under a decimal comma need a locale that most machines lack.
localedef = find_program('localedef', required: false)
locale_folder = meson.current_build_dir() / 'locales'
if localedef.found() and not import('fs').is_dir(locale_folder / 'de_DE.UTF-8')
  run_command('mkdir', '-p', locale_folder, check: true)
  run_command(localedef, '-i', 'de_DE', '-f', 'UTF-8', locale_folder / 'de_DE.UTF-8', check: false)
endif

test_env = environment({
  'LOCPATH': locale_folder + ':/usr/lib/locale',
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'fatal-warnings',
  # Tests run side by side, so idle threads must sleep and not spin.
  'OMP_WAIT_POLICY': 'passive',
})

# Long validations are in the suite 'validation': meson test --setup validation --suite validation
add_test_setup('quick', exclude_suites: ['validation'], is_default: true)
add_test_setup('validation')

subdir('support')
subdir('base')
subdir('core')
subdir('model')
subdir('formats')
subdir('fuzz')
subdir('geometry')
subdir('physics')
subdir('bounds')
subdir('estimate')
subdir('study')
subdir('render')
subdir('window')
subdir('install')
subdir('benchmark')
