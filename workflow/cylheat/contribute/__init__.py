"""Take readings of the reports' pages, and say which are wanted."""

from cylheat.contribute.asking import wanted, write_sheet
from cylheat.contribute.rows import preview_rows

__all__ = ["preview_rows", "wanted", "write_sheet"]
