# The default alert rules. The systemic levels were picked with hindsight of 2008.
version: 1
rules:
  - {
      name: symmetric-adjustment-floor,
      measure: symmetric_adjustment,
      at: floor,
      severity: critical,
    }
  - { name: symmetric-adjustment-cap, measure: symmetric_adjustment, at: cap, severity: critical }
  - {
      name: symmetric-adjustment-near-floor,
      measure: symmetric_adjustment,
      at: floor,
      within: 0.02,
    }
  - { name: symmetric-adjustment-near-cap, measure: symmetric_adjustment, at: cap, within: 0.02 }
  - { name: psd-warning, measure: psd, above: 0.02 }
  - { name: psd-critical, measure: psd, above: 0.04, severity: critical }
  - { name: dip-warning, measure: dip_unit, above: 0.004 }
  - { name: dip-critical, measure: dip_unit, above: 0.008, severity: critical }
  - { name: system-mes, measure: mes, above: 0.05 }
  - { name: system-delta-covar, measure: delta_covar, above: 0.02 }
  - { name: firm-pd, measure: pd, subjects: [firms], above: 0.05 }
  - { name: feed-silent, measure: feed_silence, above: 300 }
