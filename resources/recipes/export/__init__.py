"""Quantises trained networks and writes the model files."""
