"""Printed pages, for the page network."""
