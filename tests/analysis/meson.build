foreach name : ['rule', 'vertex']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: test_support)
  test('analysis-' + name, program, timeout: 300)
endforeach
