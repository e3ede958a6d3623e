"""What the workbench needs besides the public functions: a folder's study as it is edited, and answers for one pier.

Everything here gives plain data, with each text in both languages.
"""
