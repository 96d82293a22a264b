"""Builds Midashi's shipped resources: synthetic training data, the networks and the language model.

Each sub-package imports only those before it: language, synth, models, train, export, fine_tune.
"""
