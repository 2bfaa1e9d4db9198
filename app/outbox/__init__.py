"""Mail and webhooks: written in the transaction that causes them, and delivered afterwards."""
