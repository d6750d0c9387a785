foreach name : ['project', 'edit', 'waveform']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name),
                        dependencies: [model_dep, support_dep]),
       env: test_env, suite: 'model')
endforeach
