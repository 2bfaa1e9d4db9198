"""Hooks forged from one round bar."""
