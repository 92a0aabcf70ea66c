# The default alert rules; docs/reference/rules.md explains each key. Levels are plain fractions.
# The systemic levels were picked with hindsight.
version: 1
rules:
  # These three need only share prices.
  - name: stress-warning
    measure: stress_index
    above: 0.7
    clear: 0.6
    clearFor: 3d

  - name: stress-jump
    measure: stress_index
    change: 10d
    above: 0.4
    clear: 0
    clearFor: 3d

  # A short, calm past makes small moves rank high.
  - name: stress-critical
    severity: critical
    all:
      - { measure: stress_index, above: 0.9, clear: 0.8 }
      - { measure: stress_days, above: 750 }
    clearFor: 3d
    holdsBack: [stress-warning, stress-jump]

  # These four follow the corridor of the day. Their `clear` is a distance from its bound.
  - name: symmetric-adjustment-floor
    severity: critical
    measure: symmetric_adjustment
    at: floor
    clear: 0.01
    clearFor: 3d

  - name: symmetric-adjustment-cap
    severity: critical
    measure: symmetric_adjustment
    at: cap
    clear: 0.01
    clearFor: 3d

  - name: symmetric-adjustment-near-floor
    measure: symmetric_adjustment
    at: floor
    within: 0.02
    clear: 0.03
    clearFor: 3d

  - name: symmetric-adjustment-near-cap
    measure: symmetric_adjustment
    at: cap
    within: 0.02
    clear: 0.03
    clearFor: 3d

  # The rest clear a fifth below the level that fires them.
  - name: psd-warning
    measure: psd
    above: 0.02
    clear: 0.016
    clearFor: 3d

  - name: psd-critical
    severity: critical
    measure: psd
    above: 0.04
    clear: 0.032
    clearFor: 3d

  - name: dip-warning
    measure: dip_unit
    above: 0.004
    clear: 0.0032
    clearFor: 3d

  - name: dip-critical
    severity: critical
    measure: dip_unit
    above: 0.008
    clear: 0.0064
    clearFor: 3d

  - name: system-mes
    measure: mes
    above: 0.05
    clear: 0.04
    clearFor: 3d

  - name: system-delta-covar
    measure: delta_covar
    above: 0.02
    clear: 0.016
    clearFor: 3d

  - name: firm-pd
    measure: pd
    subjects: firms
    above: 0.05
    clear: 0.04
    clearFor: 3d

  # A fall of a fifth since the last close. It ends with a day that loses less than a tenth.
  - name: firm-price-fall
    measure: price
    subjects: firms
    relativeChange: 1d
    below: -0.2
    clear: -0.1
    clearFor: 1d

  - name: firm-collapse
    severity: critical
    measure: price
    subjects: firms
    relativeChange: 1d
    below: -0.5
    clear: -0.1
    clearFor: 1d

  - name: firm-drawdown
    measure: drawdown
    subjects: firms
    above: 0.5
    clear: 0.4
    clearFor: 3d

  # The Basel red zone: at 99%, 10 or more VaR breaches in 250 days. It ends in the yellow zone.
  - name: var-red-zone
    measure: var_zone
    subjects: [firms, market]
    above: 2
    clear: 1.5
    clearFor: 3d
