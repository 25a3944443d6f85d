subdir('paper')
subdir('full')
