import gc

from hypothesis import settings

# Seeded, so that a failure repeats, and short, so that the suite stays quick.
settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")

# The tests make many small objects, and collecting them less often saves time.
gc.set_threshold(100_000, 20, 20)
