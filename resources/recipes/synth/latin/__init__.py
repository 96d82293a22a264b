"""Lines of Latin, Greek and Cyrillic type for the Latin reader."""
