foreach name : ['base', 'formula']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: support_dep),
       env: test_env, suite: 'base')
endforeach
