"""Stock parts: their tables, the copy in memory that is matched and browsed, the starter range, import and export."""
