"""Fits statsmodels' 5% quantile regression to each [firm, market] window on standard input."""
import json
import sys
import time
import warnings

from statsmodels.api import QuantReg, add_constant


def fit(firm, market):
    return dict(zip(["intercept", "slope"], QuantReg(market, add_constant(firm)).fit(q=0.05).params))


warnings.simplefilter("ignore")
windows = json.load(sys.stdin)
fit(*windows[0])
start = time.perf_counter()
lines = [fit(*window) for window in windows]
print(json.dumps({"seconds": time.perf_counter() - start, "lines": lines}))
