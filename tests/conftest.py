from hypothesis import settings

# Seeded, so that a failure repeats, and short, so that the suite stays quick.
settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")
