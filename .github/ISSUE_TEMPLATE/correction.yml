name: A cell on the page
description: You have the report before you, and it confirms, corrects or adds to our tables.
title: "Page reading: "
body:
  - type: markdown
    attributes:
      value: >-
        For more than a few cells, fill in a sheet as CONTRIBUTING.md shows, and attach it here or
        send it as a pull request. Type what the page shows, even if it looks wrong.
  - type: input
    id: row
    attributes:
      label: Row
      description: The row's `id`. For a row that we lack, the report, its table and the run.
      placeholder: baldwin1958-table1-342
    validations:
      required: true
  - type: input
    id: page
    attributes:
      label: Page
      description: The number that is printed on the page.
    validations:
      required: true
  - type: textarea
    id: cells
    attributes:
      label: What the page shows
      description: Each column with its value, in all its printed digits. A picture of the row helps.
      placeholder: "nu_corrected: 0.7396"
    validations:
      required: true
  - type: input
    id: copy
    attributes:
      label: Your copy
      description: Where the scan or the printed copy comes from.
  - type: input
    id: reader
    attributes:
      label: Your name
      description: It is published with the reading, under CC BY 4.0.
    validations:
      required: true
