package org.strokewatch.cli.terminal;

import org.strokewatch.messages.Event;

/** An event as one line for a terminal or a log. */
public final class EventText {
    private EventText() {}

    public static String of(Event event) {
        if (event.kind().equals(Event.FAULT)) {
            // A restart ends every fault, and one whose cause remains may have been raised afresh already.
            String ended = "restart".equals(event.details().getString("by"))
                    ? "Closed the last run's record of a fault: "
                    : "Fault cleared: ";
            return event.state().equals("raised")
                    ? "Fault: " + event.details().getString("message")
                    : ended
                            + words(event.details().getString("cause"))
                            + (event.side().equals("none") ? "" : ", " + event.side());
        }
        String subject = switch (event.kind()) {
            case "arm_weakness" -> "possible stroke, " + event.side() + " arm";
            case "no_movement" -> "possible stroke, neither arm moves";
            case "sos" -> "call for help";
            default -> words(event.kind());
        };
        return switch (event.state()) {
            case "checking" -> "Checking: " + subject + ". " + event.details().getString("evidence");
            case "alarm" ->
                "ALARM: " + subject + ". Wrist check: " + words(event.details().getString("check")) + ".";
            case "dismissed" -> "Dismissed: " + subject + ". The wearer passed the check.";
            case "acknowledged" -> "Acknowledged: " + subject + ".";
            default -> "Resolved: " + subject + ".";
        };
    }

    private static String words(String label) {
        return label.replace('_', ' ');
    }
}
