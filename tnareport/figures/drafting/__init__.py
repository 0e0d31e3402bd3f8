"""Engineering drawings by ЕСКД, for any machine.

`view` holds a section in real millimetres, with its dimensions as data. `draughtsman.figure(view)` scales it to the
note's page and lays the dimensions out; `draughtsman.draft(view, scale)` does so at a given scale.
"""
