# Alert rules for the /metrics of `phragmen serve`. Name this file under `rule_files` in prometheus.yml.
groups:
  - name: phragmen
    rules:
      - alert: PhragmenSeatAtStake
        expr: (phragmen_account_seat == 1 and phragmen_account_seat_next == 0) * on (job, instance, account) group_left (name) phragmen_account_info
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.account }} is set to lose its seat.'

      - alert: PhragmenStakeNotCounted
        expr: phragmen_account_left_out == 1 or phragmen_account_idle == 1
        labels:
          severity: warning
        annotations:
          summary: 'The stake of {{ $labels.account }} is set to back no winner.'

      - alert: PhragmenElectionFailing
        expr: phragmen_result_rejected == 1 or phragmen_election_stuck == 1
        labels:
          severity: critical
        annotations:
          summary: The chain would not take the projected result, or its election is stuck.

      # Three refreshes of 10 minutes. Raise it with --every.
      - alert: PhragmenFiguresStale
        expr: phragmen_data_age_seconds > 1800 or phragmen_up == 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: The figures are old or missing, so the other alerts cannot be relied on.
