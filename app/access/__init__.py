"""Who may do what: staff and their sessions, API keys, and limits per client."""
