"""The instructor's tab: a term's groups, kept on the disk.

`folder` lays out the work folder, `uploads` receives files, `steps` are the jobs, `runner` carries one out in a process
of its own, and `routes` serves the tab.
"""
