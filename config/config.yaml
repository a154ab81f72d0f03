# workflow/schemas/config.schema.yaml describes each setting.
figures:
  # Any of png, svg and pdf. PNG is always drawn: the archive and the site point at it.
  formats: [png, svg]
  # The resolution of the PNG files, in dots per inch.
  dpi: 200

# The address of the project's repository, for the citation and the site's links. It may be empty.
repository: ""
