# The data rules: they say when the monitor cannot see, and docs/runbook.md says what to do.
# A live run has them whatever its rules file. There, a rule of the same name replaces one.
version: 1
rules:
  # In seconds of trading time.
  - name: feed-silent
    measure: feed_silence
    above: 300

  - name: sessions-missed
    measure: missed_sessions
    above: 1

  - name: close-doubtful
    measure: doubtful_closes
    above: 1

  # Critical, so that it reaches a receiver that takes nothing less.
  - name: receiver-failing
    severity: critical
    measure: failing_receivers
    above: 1
    clear: 0.5
