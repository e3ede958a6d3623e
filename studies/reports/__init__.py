"""What people read: tables, files and pages, made from the store alone."""
