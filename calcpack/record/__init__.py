"""Fingerprints, sign-offs, revisions and seals."""
