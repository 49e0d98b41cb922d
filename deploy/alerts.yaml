# Prometheus alert rules. The command nodes report these gauges. docs/operations.md says what to do about each.
groups:
  - name: shelfwire
    rules:
      - alert: ShelfwireDatabaseAway
        expr: max(shelfwire_database_up) == 0
        for: 1m
        labels: { severity: page }
        annotations: { summary: No command node can read PostgreSQL. The other gauges are as they were last read. }
      - alert: ShelfwireRelayStopped
        expr: (max(shelfwire_slot_active) == 0 and sum(rate(shelfwire_relay_events_total[2m])) == 0) or absent(shelfwire_slot_active)
        for: 2m
        labels: { severity: page }
        annotations: { summary: No relay is following the log. Events wait in PostgreSQL. }
      - alert: ShelfwireSlotLag
        expr: max(shelfwire_slot_lag_bytes) > 1e9
        for: 5m
        labels: { severity: page }
        annotations: { summary: "PostgreSQL is keeping {{ $value | humanize1024 }}B of log for the relay." }
      - alert: ShelfwireProjectionLag
        expr: max(shelfwire_unfed_seconds) > 60
        for: 2m
        labels: { severity: page }
        annotations: { summary: "The feed and the lists are {{ $value | humanizeDuration }} behind." }
      - alert: ShelfwireReactionLag
        expr: max(shelfwire_unreacted_seconds) > 300
        for: 5m
        labels: { severity: ticket }
        annotations: { summary: "Withdrawn products are taken offline {{ $value | humanizeDuration }} late." }
      - alert: ShelfwireDeliveryBacklog
        expr: max(shelfwire_webhook_backlog + shelfwire_queue_backlog) > 100000
        for: 15m
        labels: { severity: ticket }
        annotations: { summary: "{{ $value | humanize }} events are waiting for active subscribers." }
      - alert: ShelfwireDeliveryStalled
        expr: max(shelfwire_undelivered_seconds) > 900
        for: 5m
        labels: { severity: ticket }
        annotations: { summary: "An active subscriber's next event has waited {{ $value | humanizeDuration }} for its first attempt." }
      - alert: ShelfwireRecordsSetAside
        expr: max(shelfwire_set_aside_records) > 0
        labels: { severity: ticket }
        annotations: { summary: Records of a topic could not be read. They are in the table set_aside. }
