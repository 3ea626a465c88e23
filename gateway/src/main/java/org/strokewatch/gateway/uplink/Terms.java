package org.strokewatch.gateway.uplink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a connection asks of the broker, from the most to the least. MQTT 3.1.1 cannot say what a broker forbids:
 * Mosquitto just hangs up on a last will that is retained or at QoS 1 against its settings.
 */
enum Terms {
    FULL(true, 1),
    UNRETAINED(false, 1),
    QOS_0(true, 0),
    UNRETAINED_QOS_0(false, 0);

    final boolean retains;
    final int qos;

    Terms(boolean retains, int qos) {
        this.retains = retains;
        this.qos = qos;
    }

    Optional<Terms> lesser() {
        return Arrays.stream(values()).skip(ordinal() + 1L).findFirst();
    }

    /** In words that follow the broker's name. */
    List<String> limits() {
        List<String> limits = new ArrayList<>();
        if (!retains) {
            limits.add("forbids retained messages, so a new subscriber waits for the next status; allow them there");
        }
        if (qos == 0) {
            limits.add("takes only QoS 0, so it may lose an alarm on the way to a subscriber; allow QoS 1 there");
        }
        return limits;
    }
}
