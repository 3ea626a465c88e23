package org.strokewatch.gateway.history;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import org.strokewatch.detection.Asymmetry;
import org.strokewatch.detection.Minute;
import org.strokewatch.detection.Side;
import org.strokewatch.gateway.store.EventLoop;
import org.strokewatch.gateway.store.Store;
import org.strokewatch.messages.Event;
import org.strokewatch.safety.clock.Clock;
import org.strokewatch.safety.clock.NightHours;

/** One run of a gateway's history, in Madrid, on a clock that the test moves. Dropping it is a power cut. */
public final class Home implements Clock, Store.Listener {
    public static final NightHours NIGHT =
            new NightHours(LocalTime.of(22, 0), LocalTime.of(7, 0), ZoneId.of("Europe/Madrid"));

    public final Archive archive;
    final Store store;
    final Recorder recorder;
    volatile long limitBytes = 200_000_000;

    private final EventLoop loop;
    private final boolean simulated;
    private final Random random = new Random(1);
    private volatile Instant start;
    private volatile boolean trusted;
    private volatile long nowS;

    public Home(EventLoop loop, Path data, String start, boolean trusted, boolean simulated) {
        this.loop = loop;
        this.start = Instant.parse(start);
        this.trusted = trusted;
        this.simulated = simulated;
        store = new Store(loop.context(), data, this);
        recorder = new Recorder(loop.context(), this, store, data, () -> limitBytes);
        archive = new Archive(recorder, () -> NIGHT);
    }

    /** Steps the wall clock, so that it shows this now. */
    void setClock(String time, boolean synchronised) {
        start = Instant.parse(time).minusSeconds(nowS);
        trusted = synchronised;
    }

    /** Minutes with both wrists, in which the arms move for about so many seconds, and an asymmetry each ten. */
    public void live(int minutes, int leftS, int rightS) {
        loop.run(() -> {
            for (int i = 0; i < minutes; i++) {
                recorder.minute(new Minute(nowS, arm(60, leftS), arm(60, rightS), 60, true));
                nowS += 60;
                if (nowS % 600 == 0) {
                    double deg = Math.toDegrees(Math.atan2(rightS, leftS));
                    Asymmetry.Angles angles = new Asymmetry.Angles(deg, deg, deg);
                    recorder.asymmetry(new Asymmetry(nowS - 600, nowS, angles, angles, 24, OptionalDouble.empty()));
                }
            }
        });
    }

    /** Restless samples of both wrists at 25 Hz, with their minutes. */
    void wear(int minutes) {
        for (int minute = 0; minute < minutes; minute++) {
            loop.run(() -> {
                for (int i = 0; i < 1500; i++) {
                    for (Side side : Side.values()) {
                        recorder.sample(side, nowS + i / 25.0, noise(), noise(), 1 + noise());
                    }
                }
            });
            live(1, 5, 5);
            loop.await(() -> recorder.journal().saving().otherwiseEmpty());
        }
    }

    public void pass(Duration time) {
        nowS += time.toSeconds();
    }

    /** A step of an incident of the right arm that began so long ago, 40 minutes after the last normal movement. */
    public Event incident(String id, int step, String kind, String state, int ageS) {
        String check = step == 1 ? "running" : state.equals("dismissed") ? "passed" : "right_arm_failed";
        JsonObject details = JsonObject.of("check", check, "asleep", true)
                .put(
                        "last_normal",
                        kind.equals("arm_weakness")
                                ? wall().minusSeconds(ageS + 2400).toString()
                                : null);
        return tell(id, step, kind, state, ageS, details);
    }

    /** A check that fails, and the alarm two minutes later. */
    public Event alarm(String id, String kind) {
        incident(id, 1, kind, "checking", 0);
        live(2, 6, 0);
        return incident(id, 2, kind, "alarm", 120);
    }

    /** An alarm that a person ends at once. */
    void resolvedAlarm(String id, String kind, String outcome) {
        Event alarm = alarm(id, kind);
        tell(id, 3, kind, "resolved", 120, alarm.details().copy().put("outcome", outcome));
    }

    public void fault(String id, String cause, Duration lasting) {
        tell(id, 1, Event.FAULT, "raised", 0, JsonObject.of("cause", cause));
        pass(lasting);
        tell(id, 2, Event.FAULT, "cleared", lasting.toSeconds(), JsonObject.of("cause", cause));
    }

    public void flush() {
        loop.await(() -> recorder.flush().otherwiseEmpty());
    }

    public void stop() {
        loop.await(() -> recorder.stop().eventually(store::close));
    }

    JsonObject ask(Function<Archive, Future<JsonObject>> question) {
        return loop.await(() -> question.apply(archive));
    }

    static Minute.Arm arm(int dataS, int movingS) {
        return new Minute.Arm(dataS, movingS, 0.004 * movingS, Optional.empty(), 0);
    }

    private Event tell(String id, int step, String kind, String state, long ageS, JsonObject details) {
        details.put("since", wall().minusSeconds(ageS).toString());
        if (simulated) {
            details.put("simulated", true);
        }
        Event event = new Event(id + "-" + step, id, step, kind, state, "right", wall(), trusted, details);
        loop.run(() -> recorder.event(event));
        return event;
    }

    private double noise() {
        return random.nextGaussian() * 0.05;
    }

    @Override
    public double monotonicS() {
        return nowS;
    }

    @Override
    public Instant wall() {
        return start.plusSeconds(nowS);
    }

    @Override
    public boolean trusted() {
        return trusted;
    }

    @Override
    public boolean virtual() {
        return simulated;
    }

    @Override
    public void storageFailing(String cause) {}

    @Override
    public void storageWorks() {}
}
