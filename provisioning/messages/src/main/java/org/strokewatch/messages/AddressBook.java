package org.strokewatch.messages;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Remembers how servers' addresses have fared, so that a dead one is not tried first again. Thread-safe. */
public final class AddressBook {
    /** Far more than a provider's contacts have. Past it the oldest is forgotten, which costs one slow attempt. */
    private static final int LIMIT = 4_096;

    private final Map<InetAddress, Long> ranks = new LinkedHashMap<>();
    private long turn;

    /** The last to have worked comes first, then the untried ones as given, and the last to have failed comes last. */
    public synchronized List<InetAddress> inOrder(InetAddress... addresses) {
        return Arrays.stream(addresses)
                .distinct()
                .sorted(Comparator.comparingLong(address -> ranks.getOrDefault(address, 0L)))
                .toList();
    }

    public synchronized void worked(InetAddress address) {
        turn++;
        rank(address, -turn);
    }

    public synchronized void failed(InetAddress address) {
        turn++;
        rank(address, turn);
    }

    private void rank(InetAddress address, long rank) {
        ranks.remove(address);
        ranks.put(address, rank);
        if (ranks.size() > LIMIT) {
            ranks.remove(ranks.keySet().iterator().next());
        }
    }
}
