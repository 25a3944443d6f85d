foreach name : ['born', 'point']
  test('dalitz-' + name, executable('test_' + name, 'test_@0@.c'.format(name), dependencies: test_support))
endforeach
