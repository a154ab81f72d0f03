"""The project's version and its date. This is the one place that states them.

pyproject.toml and the archive read them here, and scripts/release.py keeps CITATION.cff in step.
"""

VERSION = "1.1.0"
DATE = "2026-12-25"
