"""Synthetic training images with their labels.

The generators draw from the global states of `random` and `numpy.random`. None of them needs PyTorch.
"""
