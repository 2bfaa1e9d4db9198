"""Extension springs: design and check."""
