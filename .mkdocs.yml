# The manual as a site: mkdocs serve --config-file .mkdocs.yml, with docs/requirements.txt installed.
site_name: foothold
site_dir: build-manual/site
exclude_docs: requirements.txt
theme:
  name: material
  font: false  # The site asks no other host for anything.
  features: [navigation.sections, navigation.footer, content.code.copy, search.highlight]
markdown_extensions:
  - pymdownx.superfences
  - toc: {permalink: true}
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [tools/python]
          options:
            allow_inspection: false  # The source is read, so nothing need be compiled.
            filters: ["!^_"]
            heading_level: 2
            inherited_members: true
            merge_init_into_class: true
            separate_signature: true
            show_if_no_docstring: true
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

# tests/manual runs the code of the pages before "Reference".
nav:
  - Start:
      - Install and solve: index.md
      - tutorial.md
  - How to:
      - good-solution.md
      - proof.md
      - infeasible.md
      - lazy-rows.md
      - column-generation.md
      - duals.md
      - objectives.md
      - embedding.md
      - laboratory.md
      - report.md
  - Modelling tools:
      - modelling-tools.md
      - pulp.md
      - ampl.md
  - Reference:
      - cli.md
      - options.md
      - controls.md
      - formats.md
      - python.md
      - python-api.md
      - cpp.md
      - c.md
      - javascript.md
      - cluster.md
      - packages.md
      - building.md
      - platforms.md
      - performance.md
  - How it works:
      - architecture.md
      - portfolio.md
      - numerics.md
      - Linear programs: [simplex.md, factorization.md, interior.md]
      - Branch-and-bound: [presolve.md, cuts.md, tree.md, knowledge.md]
      - Heuristics:
          - local-search.md
          - diving.md
          - neighborhoods.md
          - pump.md
          - line-search.md
          - pivot-and-fix.md
          - local-branching.md
          - brkga.md
