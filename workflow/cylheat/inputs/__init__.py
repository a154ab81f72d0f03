"""What a user gives, in flags, keywords and files, turned into named SI values for every command.

`registry` describes each quantity once, and `values` reads one from a flag or a keyword.
"""
