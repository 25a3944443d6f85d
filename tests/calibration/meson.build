test('calibration', executable('test_calibration', 'test_calibration.c', dependencies: test_support), timeout: 300)

# It needs NumPy and iminuit, which scripts/test puts into .venv, and PHOTOS, which scripts/test-peers installs.
interpreter = find_program(meson.project_source_root() / '.venv/bin/python', required: false)
photos = meson.project_source_root() / 'build-test/photos'
if interpreter.found() and import('fs').is_dir(photos)
  benchmark(
    'calibration',
    interpreter,
    args: files('bench_closure.py'),
    env: {'PYTHONPATH': meson.project_build_root() / 'src/bindings/python', 'PHOTOS_PREFIX': photos},
    timeout: 7200,
    verbose: true,
  )
endif
