"""The expression tree, and everything that one expression gives."""
