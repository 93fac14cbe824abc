"""One run: its project, its cache and its worker processes."""
