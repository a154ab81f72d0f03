"""What a user gives, in flags, keywords and files, turned into named values for every command.

`registry` describes each quantity once, and `values` reads one from a flag or a keyword.

A file or a DataFrame goes one way. `spreadsheets` finds its tables and gives their rows in batches.
`headers` says what each column could be, `options` and `columns` what the user says that it is,
and `cells` turns its text into numbers. Then `records` streams the rows in SI units, for `hotwire`,
and `readings` holds them whole, for `compare` and `add`.
"""
