test_env = environment({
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
subdir('geometry')
subdir('physics')
subdir('bounds')
subdir('estimate')
subdir('study')
subdir('render')
subdir('window')
subdir('benchmark')
