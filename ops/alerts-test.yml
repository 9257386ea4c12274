# promtool test rules ops/alerts-test.yml: each alert is quiet at one time and fires at a later one.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="pegminer"}', values: '1x10 0x10'}
    alert_rule_test:
      - {eval_time: 12m, alertname: PegminerDown}
      - eval_time: 17m
        alertname: PegminerDown
        exp_alerts:
          - exp_labels: {severity: critical, job: 'pegminer'}
            exp_annotations: {summary: The miner does not answer.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_healthy', values: '1x10 0x10'}
    alert_rule_test:
      - {eval_time: 12m, alertname: PegminerStalled}
      - eval_time: 17m
        alertname: PegminerStalled
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: Mining has stalled. /healthz says why.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_blocks_disputed_total', values: '0x10 1x10'}
    alert_rule_test:
      - {eval_time: 9m, alertname: PegminerDisagreesWithNetwork}
      - eval_time: 12m
        alertname: PegminerDisagreesWithNetwork
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: Most of a block's work names other winners than ours.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_entry_credits', values: '1600-1x300'}
      - {series: 'pegminer_spending_credits_total{for="mining"}', values: '0+0.75x300'}
      - {series: 'pegminer_spending_credits_total{for="staking"}', values: '0+0.25x300'}
    alert_rule_test:
      - {eval_time: 150m, alertname: PegminerCreditsLow}
      - eval_time: 200m
        alertname: PegminerCreditsLow
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: The entry credits will last less than a day.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_records_total{outcome="won"}', values: '0+1x30'}
      - {series: 'pegminer_records_total{outcome="not_landed"}', values: '0x20 1x10'}
    alert_rule_test:
      - {eval_time: 19m, alertname: PegminerRecordsWasted}
      - eval_time: 25m
        alertname: PegminerRecordsWasted
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Records were submitted that are invalid or did not land.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_records_submitted_total', values: '0+1x500'}
      - {series: 'pegminer_records_won_total', values: '0+1x100 100x400'}
    alert_rule_test:
      - {eval_time: 400m, alertname: PegminerNotWinning}
      - eval_time: 480m
        alertname: PegminerNotWinning
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Credits are being spent and nothing is won.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_hashrate{window="15m"}', values: '100x400 40x60'}
    alert_rule_test:
      - {eval_time: 420m, alertname: PegminerHashrateDropped}
      - eval_time: 440m
        alertname: PegminerHashrateDropped
        exp_alerts:
          - exp_labels: {severity: warning, window: '15m'}
            exp_annotations: {summary: The hashrate is well below its recent average.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_node_up{node="1"}', values: '1x10 0x30'}
      - {series: 'pegminer_node_up{node="2"}', values: '1x40'}
    alert_rule_test:
      - {eval_time: 20m, alertname: PegminerNodeSetAside}
      - eval_time: 30m
        alertname: PegminerNodeSetAside
        exp_alerts:
          - exp_labels: {severity: warning, node: '1'}
            exp_annotations: {summary: A node is set aside. The log says why.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_price_source_up{source="kraken"}', values: '1x10 0x90'}
    alert_rule_test:
      - {eval_time: 60m, alertname: PegminerSourceFailing}
      - eval_time: 80m
        alertname: PegminerSourceFailing
        exp_alerts:
          - exp_labels: {severity: warning, source: 'kraken'}
            exp_annotations: {summary: A price source keeps failing.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_price_lost_blocks{asset="PEG",source="fixed",setting="prices.fixed.PEG"}', values: '_x10 3x10'}
    alert_rule_test:
      - {eval_time: 9m, alertname: PegminerLosingOnPrice}
      - eval_time: 12m
        alertname: PegminerLosingOnPrice
        exp_alerts:
          - exp_labels: {severity: warning, asset: PEG, source: fixed, setting: prices.fixed.PEG}
            exp_annotations: {summary: Blocks are lost on PEG from fixed. Change prices.fixed.PEG.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_farm_workers', values: '2x10 0x20'}
    alert_rule_test:
      - {eval_time: 15m, alertname: PegminerNoWorkers}
      - eval_time: 22m
        alertname: PegminerNoWorkers
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: The coordinator has no workers.}
  - interval: 1m
    input_series:
      - {series: 'pegminer_paused', values: '0x10 1x70'}
    alert_rule_test:
      - {eval_time: 60m, alertname: PegminerPaused}
      - eval_time: 75m
        alertname: PegminerPaused
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Mining has been paused for an hour.}
