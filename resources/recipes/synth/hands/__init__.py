"""Handwritten lines and numeral fields."""
