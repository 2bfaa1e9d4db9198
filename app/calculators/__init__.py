"""The calculators: pure functions from an input model to an outcome."""
