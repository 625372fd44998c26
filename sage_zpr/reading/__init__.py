"""From what users type to checked matrices, words and frames."""
