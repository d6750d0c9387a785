soundness = static_library('soundness', 'soundness.c', dependencies: [formats_dep, support_dep])

foreach name : ['samples', 'files', 'repair']
  test('formats-' + name,
       executable('test-' + name, 'test-@0@.c'.format(name), link_with: soundness,
                  dependencies: [formats_dep, support_dep]),
       env: test_env, suite: 'formats')
endforeach
