"""Run these with scripts/test-recipes."""
