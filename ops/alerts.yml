# Prometheus alert rules, for a scrape job named pegminer and ten-minute blocks.
groups:
  - name: pegminer
    rules:
      - alert: PegminerDown
        expr: up{job="pegminer"} == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: The miner does not answer.}
      - alert: PegminerStalled
        expr: pegminer_healthy == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: Mining has stalled. /healthz says why.}
      - alert: PegminerDisagreesWithNetwork
        expr: increase(pegminer_blocks_disputed_total[30m]) > 0
        labels: {severity: critical}
        annotations: {summary: Most of a block's work names other winners than ours.}
      - alert: PegminerCreditsLow
        expr: pegminer_entry_credits < 86400 * sum without (for) (rate(pegminer_spending_credits_total[1h])) or pegminer_entry_credits == 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: The entry credits will last less than a day.}
      - alert: PegminerRecordsWasted
        expr: sum without (outcome) (increase(pegminer_records_total{outcome=~"invalid|not_landed"}[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: Records were submitted that are invalid or did not land.}
      - alert: PegminerNotWinning
        expr: increase(pegminer_records_submitted_total[6h]) > 50 and increase(pegminer_records_won_total[6h]) == 0
        labels: {severity: warning}
        annotations: {summary: Credits are being spent and nothing is won.}
      - alert: PegminerLosingOnPrice
        expr: pegminer_price_lost_blocks > 0
        labels: {severity: warning}
        annotations: {summary: 'Blocks are lost on {{ $labels.asset }} from {{ $labels.source }}. Change {{ $labels.setting }}.'}
      - alert: PegminerNoWorkers
        expr: pegminer_farm_workers == 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: The coordinator has no workers.}
      - alert: PegminerPaused
        expr: pegminer_paused == 1
        for: 1h
        labels: {severity: warning}
        annotations: {summary: Mining has been paused for an hour.}
      - alert: PegminerHashrateDropped
        expr: pegminer_hashrate{window="15m"} < 0.6 * avg_over_time(pegminer_hashrate{window="15m"}[6h]) unless on (instance) pegminer_paused == 1
        for: 30m
        labels: {severity: warning}
        annotations: {summary: The hashrate is well below its recent average.}
      - alert: PegminerNodeSetAside
        expr: pegminer_node_up == 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: A node is set aside. The log says why.}
      - alert: PegminerSourceFailing
        expr: pegminer_price_source_up == 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: A price source keeps failing.}
