# test_release_1_1_0.py compiles it against that release's headers. Here it is held to today's.
executable('program', 'program.c', dependencies: test_support)
