"""Running the service: migrations, backups, middleware, logs and metrics."""
