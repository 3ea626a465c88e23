package org.strokewatch.detection.adaptive;

import java.util.Optional;
import org.strokewatch.detection.signal.Carrier;

/** Times how long both arms have been still, or have only stirred. It counts the seconds that it is given. */
final class Stillness {
    /** The longest stillness of a wrist in 47 sleep-lab nights was 68 minutes. */
    private static final double ASLEEP_S = 80 * 60;
    /** In the prior's nights, no stillness that began while the wearer was lively lasted over 10 minutes. */
    private static final double AWAKE_S = 30 * 60;
    /** In those nights a wrist went at most 67 minutes without a real turn. A jostled arm stirs but does not turn. */
    private static final double UNTURNED_S = 150 * 60;

    private static final double REAL_TURN_DEG = 20;
    /** Lively is moving in this share of the seconds, over about this long. */
    private static final double LIVELY_SHARE = 0.45;

    private static final double MEMORY_S = 10 * 60;

    private final double patience;
    private double movingShare;
    private boolean livelyBefore;
    private long stillS;
    private long unturnedS;

    /** Each limit is multiplied by {@code patience}. */
    Stillness(double patience) {
        this.patience = patience;
    }

    void second(boolean moving) {
        movingShare += ((moving ? 1 : 0) - movingShare) / MEMORY_S;
        livelyBefore = moving ? movingShare >= LIVELY_SHARE : livelyBefore;
        stillS = moving ? 0 : stillS + 1;
        unturnedS++;
    }

    void see(Movement movement) {
        if (movement.turnDeg() >= REAL_TURN_DEG) {
            unturnedS = 0;
        }
    }

    /** The evidence in words, once a limit is reached. */
    Optional<String> tooLong() {
        if (stillS >= patience * (livelyBefore ? AWAKE_S : ASLEEP_S)) {
            String ending = livelyBefore ? " minutes, although the wearer was active until then." : " minutes.";
            return Optional.of("Neither arm has moved for " + stillS / 60 + ending);
        }
        if (unturnedS >= patience * UNTURNED_S) {
            return Optional.of("Neither arm has done more than stir for " + unturnedS / 60 + " minutes.");
        }
        return Optional.empty();
    }

    void carry(Carrier carrier) {
        movingShare = carrier.number("moving_share", movingShare);
        livelyBefore = carrier.flag("lively_before", livelyBefore);
        stillS = carrier.count("still", stillS);
        unturnedS = carrier.count("unturned", unturnedS);
    }

    void clear() {
        movingShare = 0;
        livelyBefore = false;
        stillS = 0;
        unturnedS = 0;
    }
}
