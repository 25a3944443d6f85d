test('couplings', executable('test_couplings', 'test_couplings.c', dependencies: test_support), timeout: 300)
