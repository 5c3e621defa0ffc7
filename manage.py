#!/usr/bin/env python3
"""The `shaftwise` command, for use in a checkout."""

from config.console import main

if __name__ == "__main__":
    main()
