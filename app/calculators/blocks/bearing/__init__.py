"""The bearing of a sheave."""
