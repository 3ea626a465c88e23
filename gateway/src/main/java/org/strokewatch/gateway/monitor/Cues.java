package org.strokewatch.gateway.monitor;

import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.annunciator.Signal;
import org.strokewatch.gateway.bracelet.Prompt;
import org.strokewatch.gateway.fault.Faults;
import org.strokewatch.gateway.incident.Answers;
import org.strokewatch.gateway.incident.Incident.State;
import org.strokewatch.gateway.incident.Incidents;

/** What buzzer, LED and bracelets say: derived from the incidents and faults alone, and sent when it changes. */
final class Cues {
    private final Incidents incidents;
    private final Faults faults;
    private final Answers answers;
    private final Monitor.Outputs outputs;
    private Prompt prompt = Prompt.NONE;
    private @Nullable Signal signal;

    Cues(Incidents incidents, Faults faults, Answers answers, Monitor.Outputs outputs) {
        this.incidents = incidents;
        this.faults = faults;
        this.answers = answers;
        this.outputs = outputs;
    }

    void update(boolean bothWatched, boolean night, double nowS) {
        Signal nextSignal = signalFor(bothWatched, night, nowS);
        if (nextSignal != signal) {
            signal = nextSignal;
            outputs.signal(nextSignal);
        }
        updatePrompt(nowS);
    }

    void updatePrompt(double nowS) {
        Prompt nextPrompt = incidents.prompt(nowS);
        if (nextPrompt != prompt) {
            prompt = nextPrompt;
            answers.prompted(nextPrompt);
            outputs.prompt(nextPrompt);
        }
    }

    /** What the bracelets were last told to show. */
    Prompt prompt() {
        return prompt;
    }

    boolean faultSounds() {
        return signal == Signal.FAULT;
    }

    /** The {@code state} of the status, as of the last update. */
    String state() {
        return switch (signal == null ? Signal.QUIET_FAULT : signal) {
            case ALARM, ACKNOWLEDGED -> "alarm";
            case CHECKING -> "checking";
            case FAULT, QUIET_FAULT -> "fault";
            case MONITORING -> "monitoring";
        };
    }

    private Signal signalFor(boolean bothWatched, boolean night, double nowS) {
        if (incidents.anyIn(State.ALARM)) {
            return Signal.ALARM;
        }
        if (incidents.anyIn(State.ACKNOWLEDGED)) {
            return Signal.ACKNOWLEDGED;
        }
        if (incidents.anyIn(State.CHECKING)) {
            return Signal.CHECKING;
        }
        if (faults.all().isEmpty() && bothWatched) {
            return Signal.MONITORING;
        }
        return faults.sounding(night, nowS) ? Signal.FAULT : Signal.QUIET_FAULT;
    }
}
