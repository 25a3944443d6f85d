foreach name : ['damage', 'eval', 'kinematics', 'seal', 'spline', 'threads']
  test('reader-' + name, executable('test_' + name, 'test_@0@.c'.format(name), dependencies: test_support), timeout: 300)
endforeach
