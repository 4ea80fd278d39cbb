"""`python3 -m wcet`, which an installation has as `sss-wcet`."""

from .command import main

main("wcet")
