test('install', find_program('/usr/bin/python3', 'python3'),
     args: [files('test_install.py'), get_option('prefix')],
     depends: [product, desktop_file, metainfo_file],
     env: test_env, suite: 'install', timeout: 120)
