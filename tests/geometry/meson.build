models = static_library('models', 'models.c', dependencies: [geometry_dep, support_dep])

foreach name, suite : {
  'surface': 'geometry',
  'first-mesh': 'geometry',
  'snap': 'geometry',
  'files': 'geometry',
  'check': 'geometry',
  'helpers': 'geometry',
  'hard-cases': 'validation',
}
  test('geometry-' + name,
       executable('test-' + name, 'test-@0@.c'.format(name), link_with: models,
                  dependencies: [geometry_dep, support_dep]),
       env: test_env, suite: suite, depends: helper_programs,
       timeout: suite == 'validation' ? 900 : 180)
endforeach

test('geometry-coils', find_program('python3'),
     args: ['-B', files('test_coils.py'), lenz_cli],
     env: test_env, suite: 'validation', depends: helper_programs, timeout: 900)
