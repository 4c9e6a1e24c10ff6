"""Connections, column types, migrations and backups, alike on SQLite and PostgreSQL."""
