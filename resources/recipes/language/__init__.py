"""Character sets, word lists, generated text, and the character n-gram model."""
