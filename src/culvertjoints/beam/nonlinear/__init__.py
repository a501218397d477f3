"""A yielding tube on yielding springs in three dimensions, in plain SI numbers.

``frame`` is its geometry, ``fibers`` its section, ``equilibrium`` one step by Newton's method, and
``increments`` the choice of steps. None of them knows Gresnigt's theory: ``pipelines`` does.
"""
