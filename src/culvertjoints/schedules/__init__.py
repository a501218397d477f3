"""Pipe schedules, in the order of the work.

``layout`` finds the headings and the rows that are pipes, and ``columns`` what each heading means.
``cells`` and ``rows`` turn a row into a call of ``check_culvert``, and ``batch`` runs like calls as
arrays. ``results`` names the columns that are added, and ``result`` and ``report`` hand them back.
"""
