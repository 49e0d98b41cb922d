package io.shelfwire.query.manual;

import io.shelfwire.core.Service;
import java.util.List;

/** What a service is for, and which pages of the manual are about it. */
record Topic(String summary, List<String> pages) {

    static Topic of(Service service) {
        return switch (service) {
            case UAS -> new Topic("Users, their emails, passcodes and payment methods.", List.of("identity"));
            case USM -> new Topic("Sessions, service accounts and API keys.", List.of("identity"));
            case OFM -> new Topic("Orgs, members, roles, facilities and sales channels.", List.of("organisations"));
            case PVM ->
                new Topic("The catalog: taxonomy, suppliers, styles, variants, barcodes and kits.", List.of("catalog"));
            case PMC ->
                new Topic("Publishing to sales channels, and finding what is published.", List.of("publishing"));
            case ICS -> new Topic("Stock: receiving, bins, holds, transfers and the stock card.", List.of("stock"));
            case PCM -> new Topic("Purchase orders, deliveries, returns and credits.", List.of("purchasing"));
            case IPM ->
                new Topic(
                        "Webhooks, the change feed, imports and exports.",
                        List.of("webhooks", "change-feed", "import-export", "delivery"));
            case SFM ->
                new Topic(
                        "A hosted shop's account, orders, domains and webhooks.",
                        List.of("storefronts", "storefront-api"));
            case RBS -> new Topic("Events on an SQS queue.", List.of("sqs", "delivery"));
        };
    }
}
