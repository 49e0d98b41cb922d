package io.shelfwire.projections.stream;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.event.FeedRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Sends a record past the rest of the stream to the sink, which sets it aside. */
record Unreadable(String generation) {

    /** Trouble with Kafka or a store is not the record's fault, and is thrown on. The failure's own words may quote the record. */
    void passOn(
            ProcessorContext<String, ? super String> context,
            Record<String, ?> record,
            String content,
            RuntimeException failure,
            String what) {
        if (failure instanceof KafkaException) {
            throw failure;
        }
        passOn(context, record, content, what + ": " + failure.getClass().getSimpleName());
    }

    void passOn(
            ProcessorContext<String, ? super String> context, Record<String, ?> record, String content, String why) {
        String place = context.recordMetadata()
                .map(at -> at.topic() + "/" + at.partition() + "/" + at.offset())
                .orElse("");
        Record<String, String> marked =
                new Record<>(requireNonNullElse(record.key(), ""), content, record.timestamp(), new RecordHeaders());
        FeedRecord.label(marked.headers(), FeedRecord.GENERATION, generation);
        FeedRecord.label(marked.headers(), FeedRecord.UNREADABLE, place + " " + why);
        context.forward(marked, FeedTopology.FEED);
    }
}
