"""How much ground is within a minute's flight, arriving northbound? One NumPy batch answers."""

import numpy as np

import trochoid

STEP = 10.0

x, y = np.meshgrid(np.arange(-2000, 2000, STEP), np.arange(-2000, 2000, STEP))
problems = np.tile([0, 0, 0, 0, 0, np.pi / 2, 8, 0, 20, 60], (x.size, 1))
problems[:, trochoid.COLUMNS.index("x1")] = x.ravel()
problems[:, trochoid.COLUMNS.index("y1")] = y.ravel()

batch = trochoid.solve_batch(problems)
within = batch.time <= 60
print(f"{np.count_nonzero(within) * STEP**2 / 1e6:.2f} square km within a minute")
for code, word in enumerate(trochoid.WORDS):
    print(f"  {word}: {np.mean(batch.word[within] == code):.1%}")
