$schema: https://json-schema.org/draft/2020-12/schema
description: The settings of a build.
type: object
additionalProperties: false
properties:
  figures:
    type: object
    default: {}
    additionalProperties: false
    properties:
      formats:
        description: The files to write for each figure. PNG is written in any case.
        type: array
        items: {enum: [png, svg, pdf]}
        minItems: 1
        uniqueItems: true
        default: [png, svg]
      dpi:
        description: The resolution of the PNG files, in dots per inch.
        type: integer
        minimum: 50
        maximum: 1200
        default: 200
  repository:
    description: The address of the project's repository, or nothing.
    type: string
    pattern: '^(https?://\S+)?$'
    default: ""
