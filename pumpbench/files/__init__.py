"""Bytes as people save them: their encodings, and files on a disk."""
