"""Cleaning scanned text: its layout, its misread words, and its sentence breaks."""
