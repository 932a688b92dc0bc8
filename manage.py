#!/usr/bin/env python
from coordinator.cli import main

if __name__ == "__main__":
    main()
