# These take longest, so they start first.
foreach name : ['access', 'assembly', 'console', 'debugging', 'editor', 'help_window',
                'image_window', 'levels_window', 'live_window',
                'minstrel_window', 'native_window', 'panels',
                'preferences', 'projects', 'safe_files', 'stack_help', 'standard_window', 'start',
                'studio', 'tabs',
                'tapes', 'testing_window', 'text', 'wild_window', 'window', 'word_completion',
                'tracker', 'verify_window', 'watch', 'workbench', 'workspaces']
  test(name, on_desktop, args: files('test_@0@.py'.format(name)),
    depends: [cli, app], env: test_env, protocol: 'tap', timeout: 1800, priority: 1)
endforeach

small_env = test_env
small_env.set('ACEWRIGHT_TEST_SCREEN', '1024x600')
foreach name, file : {'small_screen': 'test_small_screen.py', 'small_workbench': 'test_workbench.py'}
  test(name, on_desktop, args: files(file),
    depends: [cli, app], env: small_env, protocol: 'tap', timeout: 1800)
endforeach

foreach name, size : {'small_workspaces': '1024x600', 'large_workspaces': '1920x1080'}
  sized_env = test_env
  sized_env.set('ACEWRIGHT_TEST_SCREEN', size)
  test(name, on_desktop, args: [files('test_workspaces.py'), 'Room'],
    depends: [cli, app], env: sized_env, protocol: 'tap', timeout: 1800)
endforeach
