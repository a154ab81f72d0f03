"""Tools for the maintainers of a checkout."""
