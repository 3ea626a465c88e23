package org.strokewatch.gateway.bracelet.bluez;

import java.util.Optional;
import org.strokewatch.gateway.bracelet.protocol.Conversation;

/** What is kept of one bracelet across its links, so that no remedy hides its trouble. For the link thread. */
record Peer(String address, Conversation conversation, Refusals refusals, Jam jam) {
    /** Why it cannot be used although it is in reach. */
    Optional<String> trouble() {
        return conversation.incompatibility().or(refusals::cause);
    }
}
