"""The trainer behind `midashi-cli train`. It is installed with the program, and needs only PyTorch and NumPy."""
