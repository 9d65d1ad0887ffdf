"""`python -m kerrangles` is the command `kerrangles`."""

import os
import signal
import sys

from ._program import PROGRAM

if __name__ == "__main__":
    # Python ignores it, and the command would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(PROGRAM, ["kerrangles", *sys.argv[1:]])
