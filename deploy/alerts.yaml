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
        expr: max(shelfwire_slot_active + shelfwire_resending) == 0 or absent(shelfwire_slot_active)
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
