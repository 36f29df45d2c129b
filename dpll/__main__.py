"""`python -m dpll` is the `dpll` command."""

from dpll.cli.main import main

raise SystemExit(main())
