foreach name : ['project', 'edit', 'waveform']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name),
                        dependencies: [model_dep, support_dep]),
       env: test_env, suite: 'model')
endforeach

test('schema', find_program('/usr/bin/python3', 'python3'),
     args: [files('test_schema.py'), executable('write-schema', 'write-schema.c', dependencies: model_dep)],
     env: test_env, suite: 'model')
