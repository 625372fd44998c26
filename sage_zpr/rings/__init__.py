"""The rings of symbols, and words and matrices over them. Only this folder knows how a ring is built."""
