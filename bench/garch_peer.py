"""Fits GJR-GARCH with `arch` to each window of percent returns on standard input."""
import json
import sys
import time

from arch import arch_model


def fit(returns):
    result = arch_model(returns, p=1, o=1, q=1, rescale=False).fit(disp="off", show_warning=False)
    return dict(zip(["mean", "omega", "alpha", "gamma", "beta"], result.params))


windows = json.load(sys.stdin)
fit(windows[0])
start = time.perf_counter()
fits = [fit(window) for window in windows]
print(json.dumps({"seconds": time.perf_counter() - start, "fits": fits}))
