package org.strokewatch.gateway.power;

import java.util.Optional;
import org.strokewatch.gateway.power.Reading.Charge;

/** Judges one supply by its readings and its silences. No I/O; time comes in as monotonic milliseconds. */
final class Gauge {
    /** A fifth of a battery sized for a night leaves about two hours. */
    static final int LOW_PERCENT = 20;

    /** Fuel gauges are a few percent out, and the supply may cut off before it reads 0. */
    static final int FLAT_PERCENT = 5;

    /** More than a gauge wavers as the load changes, so that a warning does not come and go all night. */
    static final int RECOVERY_PERCENT = 10;

    /** Outlasts a boot or a restart of NUT, which itself calls a UPS dead after 15 s. */
    static final long SILENCE_MS = 60_000;

    private final String name;
    private Optional<Reading> last = Optional.empty();
    private Charge charge = Charge.ENOUGH;
    private long heardMs;
    private String failure = "no answer";

    Gauge(String name, long nowMs) {
        this.name = name;
        heardMs = nowMs;
    }

    /** @param reading empty if there is no battery, which is a failure once there has been one */
    void read(Optional<Reading> reading, long nowMs) {
        if (reading.isEmpty() && last.isPresent()) {
            failed("it is gone");
            return;
        }
        last = reading;
        heardMs = nowMs;
        failure = "no answer";
        charge = reading.map(this::chargeOf).orElse(Charge.ENOUGH);
    }

    void failed(String cause) {
        failure = cause;
    }

    /** A supply that is silent keeps its last troubles, and is no longer taken to have mains. */
    Power power(long nowMs) {
        boolean mainsLost = last.filter(Reading::mainsLost).isPresent();
        if (nowMs - heardMs < SILENCE_MS) {
            Optional<String> source = Optional.of("says " + name);
            return new Power(
                    source.filter(said -> mainsLost),
                    source.filter(said -> charge != Charge.ENOUGH),
                    Optional.empty(),
                    charge == Charge.FLAT);
        }
        Optional<String> doubt = Optional.of(name + " cannot be read: " + failure);
        // On battery, no warning would come before the end.
        return new Power(
                doubt.filter(said -> mainsLost),
                doubt.filter(said -> mainsLost || charge != Charge.ENOUGH),
                doubt,
                charge == Charge.FLAT);
    }

    private Charge chargeOf(Reading reading) {
        if (!reading.draining()) {
            return Charge.ENOUGH;
        }
        Charge now = reading.warning();
        if (reading.percent().isEmpty()) {
            return worse(now, charge);
        }
        int percent = reading.percent().getAsInt();
        if (percent <= FLAT_PERCENT + (charge == Charge.FLAT ? RECOVERY_PERCENT : 0)) {
            return Charge.FLAT;
        }
        return percent <= LOW_PERCENT + (charge == Charge.ENOUGH ? 0 : RECOVERY_PERCENT) ? worse(now, Charge.LOW) : now;
    }

    private static Charge worse(Charge one, Charge other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
