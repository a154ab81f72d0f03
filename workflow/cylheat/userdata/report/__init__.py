"""Tell a comparison: on the terminal, as JSON, in figures and as a page."""
