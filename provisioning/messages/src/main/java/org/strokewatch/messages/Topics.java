package org.strokewatch.messages;

import java.util.regex.Pattern;

/** The MQTT topics of one gateway. */
public record Topics(String gateway) {
    /** What a gateway's id may be, in words for error messages. It leaves out MQTT's separators and wildcards. */
    public static final String ID_RULE = "1 to 64 letters, digits, '-' or '_'";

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
        return topic("events");
    }

    public String status() {
        return topic("status");
    }

    private String topic(String name) {
        return "strokewatch/v1/" + gateway + "/" + name;
    }
}
