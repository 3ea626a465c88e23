package org.strokewatch.messages;

import java.util.List;
import java.util.regex.Pattern;

/** The MQTT topics of one gateway. */
public record Topics(String gateway) {
    /** What a gateway's id may be, in words for error messages. It leaves out MQTT's separators and wildcards. */
    public static final String ID_RULE = "1 to 64 letters, digits, '-' or '_'";

    /** What stands before the gateway's id in every topic. */
    public static final String PREFIX = "strokewatch/v1/";

    public static final String EVENTS = "events";
    public static final String STATUS = "status";
    public static final String REPORTS = "reports";
    public static final String RECEIPTS = "receipts";
    public static final String CONFIG = "config";
    public static final String COMMANDS = "commands";

    /** The leaves that a gateway writes and the provider reads. */
    public static final List<String> UP = List.of(EVENTS, STATUS, REPORTS);

    /** The leaves that the provider writes and a gateway reads. */
    public static final List<String> DOWN = List.of(RECEIPTS, CONFIG, COMMANDS);

    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    public Topics {
        if (!isValidId(gateway)) {
            throw new IllegalArgumentException("a gateway's id is " + ID_RULE);
        }
    }

    public static boolean isValidId(String gateway) {
        return ID.matcher(gateway).matches();
    }

    public String events() {
        return topic(EVENTS);
    }

    public String status() {
        return topic(STATUS);
    }

    /** @param leaf one of {@link #UP} or {@link #DOWN} */
    public String topic(String leaf) {
        return PREFIX + gateway + "/" + leaf;
    }
}
