"""The toy fits of test_toys.py, with more events in each: bench_toys.py [FACTOR]"""

import sys

import test_toys

if __name__ == "__main__":
    test_toys.test_pulls_have_mean_0_and_width_1(test_toys.fit_toys(int(sys.argv[1]) if sys.argv[1:] else 5))
