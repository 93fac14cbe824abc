"""Errors, names, vectors, units, terms and text files: what every other layer stands on."""
