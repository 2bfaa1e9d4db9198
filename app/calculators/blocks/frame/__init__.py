"""The steel frame of a block with three sheaves."""
