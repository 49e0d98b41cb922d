package io.shelfwire.core.rbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class QueueNameTest {

    private static final String URL = "https://sqs.eu-west-2.amazonaws.com/111122223333/orders.fifo";

    @Test
    void theArnMustBeOfTheUrlsAccountAndName() {
        QueueName queue = QueueName.of(URL, "eu-west-2");

        assertThat(queue.isFifo()).isTrue();
        assertThat(queue.hasArn("arn:aws:sqs:eu-west-2:111122223333:orders.fifo"))
                .isTrue();
        assertThat(queue.hasArn("arn:aws:sqs:eu-west-2:999922223333:orders.fifo"))
                .isFalse();
    }

    @Test
    void theRegionMustBeTheUrls() {
        assertThatThrownBy(() -> QueueName.of(URL, "us-east-1")).hasMessageStartingWith("queue_region");
    }
}
