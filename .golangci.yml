version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - ineffassign
    - misspell
    - nilerr
    - unconvert
    - unparam
    - wastedassign
  settings:
    depguard:
      # Each layer imports only those before it: see docs/development.md.
      rules:
        polyring:
          files: ["${base-path}/polyring/**"]
          deny:
            - pkg: github.com/algent/algent/internal
            - pkg: github.com/algent/algent/kahanmap
            - pkg: github.com/algent/algent/entropy
            - pkg: github.com/algent/algent/catalog
            - pkg: github.com/algent/algent/results
            - pkg: github.com/algent/algent/cmd
            - pkg: github.com/algent/algent/tools
        internal:
          files: ["${base-path}/internal/**"]
          deny:
            - pkg: github.com/algent/algent/kahanmap
            - pkg: github.com/algent/algent/entropy
            - pkg: github.com/algent/algent/catalog
            - pkg: github.com/algent/algent/results
            - pkg: github.com/algent/algent/cmd
            - pkg: github.com/algent/algent/tools
        kahanmap:
          files: ["${base-path}/kahanmap/**"]
          deny:
            - pkg: github.com/algent/algent/entropy
            - pkg: github.com/algent/algent/catalog
            - pkg: github.com/algent/algent/results
            - pkg: github.com/algent/algent/cmd
            - pkg: github.com/algent/algent/tools
        entropy:
          files: ["${base-path}/entropy/**"]
          deny:
            - pkg: github.com/algent/algent/catalog
            - pkg: github.com/algent/algent/results
            - pkg: github.com/algent/algent/cmd
            - pkg: github.com/algent/algent/tools
        catalog:
          files: ["${base-path}/catalog/**"]
          deny:
            - pkg: github.com/algent/algent/results
            - pkg: github.com/algent/algent/cmd
            - pkg: github.com/algent/algent/tools
        results:
          files: ["${base-path}/results/**"]
          deny:
            - pkg: github.com/algent/algent/cmd
            - pkg: github.com/algent/algent/tools
        cmd:
          files: ["${base-path}/cmd/**"]
          deny:
            - pkg: github.com/algent/algent/tools
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
