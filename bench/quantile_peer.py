"""Fits statsmodels' 5% quantile regression to each [firm, market] window on standard input."""
import json
import sys
import time
import warnings

from statsmodels.api import QuantReg, add_constant

warnings.simplefilter("ignore")
windows = json.load(sys.stdin)
start = time.perf_counter()
slopes = [QuantReg(market, add_constant(firm)).fit(q=0.05).params[1] for firm, market in windows]
print(json.dumps({"seconds": time.perf_counter() - start, "slopes": slopes}))
