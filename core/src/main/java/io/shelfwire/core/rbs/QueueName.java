package io.shelfwire.core.rbs;

import io.shelfwire.core.error.Refusal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The account and name in a queue's URL. The URL's host is never connected to. */
public record QueueName(String account, String name) {

    private static final Pattern URL =
            Pattern.compile("https?://([\\w.:-]+)/(\\d{12})/([\\w-]{1,80}|[\\w-]{1,75}\\.fifo)");
    private static final Pattern REGIONAL_HOST = Pattern.compile("sqs\\.([a-z0-9-]+)\\.amazonaws\\.com(\\.cn)?");

    public static QueueName of(String url, String region) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw Refusal.invalid("queue_url", "must look like https://sqs.REGION.amazonaws.com/ACCOUNT/NAME");
        }
        Matcher host = REGIONAL_HOST.matcher(parts.group(1));
        if (host.matches() && !host.group(1).equals(region)) {
            throw Refusal.invalid("queue_region", "must be the region in queue_url");
        }
        return new QueueName(parts.group(2), parts.group(3));
    }

    public boolean isFifo() {
        return name.endsWith(".fifo");
    }

    /** Whether SQS's own ARN for the queue is of this account and name. */
    public boolean hasArn(String arn) {
        return arn.endsWith(":" + account + ":" + name);
    }
}
