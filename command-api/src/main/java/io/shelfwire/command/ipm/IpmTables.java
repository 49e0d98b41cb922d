package io.shelfwire.command.ipm;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of IPM. */
public final class IpmTables {

    private IpmTables() {}

    @Entity(name = "ipm_webhook")
    public static class Webhooks extends Row {}

    @Entity(name = "ipm_dispatch")
    public static class WebhookDispatches extends Row {}

    @Entity(name = "ipm_kpi")
    public static class Kpis extends Row {}

    @Entity(name = "ipm_kpi_alert")
    public static class KpiAlerts extends Row {}

    @Entity(name = "ipm_bulk_job")
    public static class BulkJobs extends Row {}
}
