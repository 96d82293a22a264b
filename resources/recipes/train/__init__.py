"""Training tasks, warm starts and the training loop."""
