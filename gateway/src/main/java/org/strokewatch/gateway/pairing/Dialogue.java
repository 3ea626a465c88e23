package org.strokewatch.gateway.pairing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.strokewatch.gateway.bracelet.bluez.Sighting;

/** The meeting point of the pairing thread, which says and asks, and of any threads that look and answer. */
final class Dialogue {
    /** An installer who has walked away must not leave the radio searching for ever. */
    private static final long ANSWER_MINUTES = 5;

    private final Consumer<Step> observer;
    private Step step = new Step(0, Step.Kind.WAIT, List.of(new Remark(Remark.Topic.STARTING, "Starting.")), List.of());
    private final List<Remark> noted = new ArrayList<>();
    private @Nullable String answer;
    private boolean cancelled;

    Dialogue(Consumer<Step> observer) {
        this.observer = observer;
    }

    synchronized Step step() {
        return step;
    }

    /** Keeps a remark to open the next step with. */
    synchronized void note(Remark remark) {
        noted.add(remark);
    }

    void say(Step.Kind kind, Remark remark) {
        publish(kind, remark, List.of());
    }

    /** @throws CancellationException if the installer cancels instead */
    String ask(Step.Kind kind, Remark remark, List<Sighting> choices) throws GiveUpException {
        publish(kind, remark, choices);
        return awaitAnswer();
    }

    /** The answer to the current step, if it has come. */
    synchronized Optional<String> answer() {
        return Optional.ofNullable(answer);
    }

    /** Returns false if that step is over, is of another kind or has been answered. */
    synchronized boolean offer(int number, Step.Kind kind, String value) {
        boolean wanted = step.number() == number && step.kind() == kind && answer == null && !cancelled;
        if (wanted) {
            answer = value;
            notifyAll();
        }
        return wanted;
    }

    synchronized void cancel() {
        cancelled = true;
        notifyAll();
    }

    synchronized boolean cancelled() {
        return cancelled;
    }

    private void publish(Step.Kind kind, Remark remark, List<Sighting> choices) {
        Step next;
        synchronized (this) {
            noted.add(remark);
            next = new Step(step.number() + 1, kind, noted, choices);
            noted.clear();
            step = next;
            answer = null;
        }
        observer.accept(next);
    }

    private synchronized String awaitAnswer() throws GiveUpException {
        long deadlineNs = System.nanoTime() + TimeUnit.MINUTES.toNanos(ANSWER_MINUTES);
        while (!cancelled) {
            if (answer != null) {
                return answer;
            }
            long leftNs = deadlineNs - System.nanoTime();
            if (leftNs <= 0) {
                throw new GiveUpException("No answer came in " + ANSWER_MINUTES + " minutes.");
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, leftNs);
            } catch (InterruptedException e) {
                cancelled = true;
            }
        }
        throw new CancellationException();
    }
}
