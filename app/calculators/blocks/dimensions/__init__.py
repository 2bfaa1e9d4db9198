"""The workshop sheet of a wooden block with an outer strap."""
