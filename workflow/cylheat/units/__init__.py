"""Units at the edges: from what people type to plain SI numbers."""
