import sys

from baryrad.plot._command import main

sys.exit(main())
