test('builder-work', executable('test_work', 'test_work.c', dependencies: test_support), timeout: 300)

# For test_faults.py.
shared_module('faults', 'faults.c', override_options: ['b_sanitize=none'])
