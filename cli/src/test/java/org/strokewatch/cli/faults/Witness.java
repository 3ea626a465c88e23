package org.strokewatch.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.strokewatch.cli.faults.Centre.Alarm;

/**
 * Follows one {@link Household} through all its lives, from outside. An alarm has sounded if the buzzer's pin went high
 * between its event and its acknowledgement, even if the kill came in the middle of that pulse.
 */
final class Witness {
    private final Map<String, Set<String>> alarmSteps = new HashMap<>();
    private final Set<String> unanswered = new HashSet<>();
    private final Set<String> sounded = new HashSet<>();
    /** Sounded before a kill, and not yet after it. */
    private final Set<String> owed = new HashSet<>();
    /** The incidents that the latest SOS has opened: more than one only if a kill came before the disk had it. */
    private final Set<String> ofThisPress = new HashSet<>();

    private final Map<String, Integer> counts = new TreeMap<>();
    private final List<String> story = new ArrayList<>();
    private boolean braceletHoldsSos;
    private int presses;

    boolean braceletHoldsSos() {
        return braceletHoldsSos;
    }

    void see(String line) {
        story.add(line);
        List<String> words = List.of(line.split(" "));
        switch (words.get(0)) {
            case "event" -> event(words.get(1), words.get(2), words.get(3), words.get(4));
            case "pulse" -> sounded.addAll(unanswered);
            case "hears" -> hears(words.subList(1, words.size()));
            case "answers" -> unanswered.clear();
            case "press" -> {
                presses++;
                braceletHoldsSos = true;
                ofThisPress.clear();
            }
            case "safe" -> braceletHoldsSos = false;
            default -> {}
        }
    }

    void killed() {
        story.add("KILLED");
        unanswered.stream().filter(sounded::contains).forEach(owed::add);
        unanswered.clear();
        count("kills", 1);
    }

    /** Compares the provider's records with what happened in the home, and returns the counts. */
    Map<String, Integer> verify(List<Alarm> atProvider) {
        assertThat(owed).as("alarms that never sounded again").isEmpty();
        assertThat(atProvider).extracting(Alarm::incident).containsAll(sounded).doesNotHaveDuplicates();
        assertThat(sounded).containsAll(atProvider.stream().map(Alarm::incident).collect(Collectors.toSet()));
        assertThat(atProvider).filteredOn(alarm -> alarm.kind().equals("sos")).hasSize(presses);
        for (Alarm alarm : atProvider) {
            assertThat(alarm.state()).as("%s", alarm).isEqualTo("resolved");
            // A kill may come between the writing of an alarm and the line that tells of it.
            int raised = Math.max(
                    1, alarmSteps.getOrDefault(alarm.incident(), Set.of()).size());
            assertThat(alarm.soundings()).as("%s", alarm).isBetween(1, raised);
            count("alarms (" + alarm.kind() + ")", 1);
        }
        return counts;
    }

    private void event(String incident, String kind, String state, String step) {
        if (!state.equals("alarm")) {
            unanswered.remove(incident);
            return;
        }
        unanswered.add(incident);
        alarmSteps.computeIfAbsent(incident, id -> new HashSet<>()).add(step);
        if (kind.equals("sos") && step.equals("1")) {
            // The bracelet has repeated a press. The count of SOS incidents shows that the provider got only one.
            for (String unwritten : ofThisPress) {
                sounded.remove(unwritten);
                if (owed.remove(unwritten)) {
                    owed.add(incident);
                    count("sounded before the disk had it, and repeated by the bracelet", 1);
                }
            }
            ofThisPress.add(incident);
        }
    }

    private void hears(List<String> incidents) {
        List<String> lately = story.subList(Math.max(0, story.size() - 60), story.size());
        assertThat(incidents).as("the alarms that sound after %s", lately).containsAll(owed);
        count("sounded again after a kill", owed.size());
        owed.clear();
        unanswered.addAll(incidents);
        sounded.addAll(incidents);
    }

    private void count(String what, int more) {
        counts.merge(what, more, Integer::sum);
    }
}
