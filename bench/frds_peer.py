"""frds's DIP of the equal firms on standard input, at the rate given, as dip_baseline.py reports one."""
import importlib.util
import json
import sys
import time
from pathlib import Path

import numpy as np

SEEDS = 20

# Only the DIP's own module, which is plain Python: frds's compiled parts do not load under NumPy 2.
package = Path(importlib.util.find_spec("frds").origin).parent
spec = importlib.util.spec_from_file_location("dip", package / "measures/_distress_insurance_premium.py")
frds = importlib.util.module_from_spec(spec)
spec.loader.exec_module(frds)

firms = json.load(sys.stdin)


class FixedRecovery(np.random.RandomState):
    """frds draws each loss from a triangular law. Fixing it gives both sides the same model."""

    def triangular(self, *_, size):
        return np.full(size, 1 - firms[0]["recovery"])


frds.RandomState = FixedRecovery
loadings = np.array([firm["loadings"] for firm in firms])
correlations = loadings @ loadings.T
np.fill_diagonal(correlations, 1)
model = frds.DistressInsurancePremium(np.array([firm["pd"] for firm in firms]), correlations)

# frds states no error, so it is taken from the scatter over seeds. Time and error are for all of them.
start = time.perf_counter()
dips = [model.estimate(default_threshold=0.1, random_seed=seed, n_simulations=1) for seed in range(SEEDS)]
seconds = time.perf_counter() - start
print(json.dumps({
    "dip": np.mean(dips) * np.exp(-float(sys.argv[1])),
    "relative_error": np.std(dips, ddof=1) / np.mean(dips) / np.sqrt(SEEDS),
    "seconds": seconds,
}))
