test('models-check', executable('test_model', 'test_model.c', dependencies: test_support))
test('input-ansatz', executable('test_ansatz', 'test_ansatz.c', dependencies: test_support))
