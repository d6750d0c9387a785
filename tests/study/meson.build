foreach name : ['step', 'summary']
  test(name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [study_dep, support_dep]),
    env: test_env,
    suite: 'study',
  )
endforeach

# Debian's own interpreter, which sees its python3-meshio.
study_python = find_program('/usr/bin/python3', 'python3')

foreach name : ['command_line', 'exports', 'robustness', 'sweep', 'transient', 'versions']
  test(name.replace('_', '-'), study_python,
    args: ['-B', files('test_' + name + '.py')],
    depends: [lenz_cli, helper_programs],
    env: test_env,
    suite: 'study',
    timeout: 300,
  )
endforeach

test('transient-validation', study_python,
  args: ['-B', files('validate_transient.py'), '-v'],
  depends: [lenz_cli, helper_programs],
  env: test_env,
  suite: 'validation',
  timeout: 1800,
)
