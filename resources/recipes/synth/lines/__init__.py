"""Printed text lines and decorated letters, for the reader, the line finder and the body network."""
