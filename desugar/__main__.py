from desugar.cli.main import main

raise SystemExit(main())
