"""Blank forms, for the form network."""
