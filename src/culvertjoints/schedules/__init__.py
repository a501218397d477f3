"""Pipe schedules: a client of the library, like any user's script.

``tables`` reads and writes the files. ``reading`` then applies the user's ``terms``, finds the
header and the pipes with ``layout``, and learns from ``columns`` what each heading means. ``rows``
turns a row into a call of ``check_culvert``, with its pipe from ``pipes``, and ``batches`` runs
rows that are alike as arrays. ``outcome`` takes each row's verdict from its batch, and ``result``,
``result_columns`` and ``report`` hand them back. ``suggestions`` tries options on what was refused.
"""
