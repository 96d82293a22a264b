"""The networks with their losses, and the model file that stores them."""
