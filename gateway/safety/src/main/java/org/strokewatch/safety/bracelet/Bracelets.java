package org.strokewatch.safety.bracelet;

import org.strokewatch.detection.Side;

/**
 * The seam between the gateway and the wearer's two bracelets, whether real, simulated or recorded. Every method, the
 * listener's too, is called on the gateway's event loop and must not block. Times are seconds on the gateway's
 * monotonic clock.
 */
public interface Bracelets {
    /** How long missing samples are waited for: the 10 minutes that a bracelet keeps, and time to send them. */
    int BACKLOG_S = 15 * 60;

    /** Begins listening, and keeps trying for ever. Trouble is told to the listener, never thrown. */
    void start(Listener listener);

    /**
     * Sets what both bracelets show from now on. It is delivered again after a failure or a reconnection until the
     * next call; {@link Listener#shown} confirms each delivery.
     */
    void show(Prompt prompt);

    /** Asks one bracelet to restart, if it is connected and its app knows how. It is not asked again by itself. */
    default void restart(Side side) {}

    /** Lets go of the bracelets. The listener hears nothing more. */
    void stop();

    /** What the bracelets tell the gateway. */
    interface Listener {
        /** Bluetooth works; this is also assumed until {@link #radioDown} is called. */
        void radioUp();

        /** Bluetooth as a whole does not work, for a cause that an installer can act on. */
        void radioDown(String cause);

        /**
         * Whether the radio has lately heard anything over the air. Only then does silence from both bracelets speak of
         * distance. Bracelets that have no radio never call it, and are taken at their word.
         */
        default void radioHears(boolean hears) {}

        /** This bracelet answers but cannot be used, for a cause that an installer can act on. */
        default void unusable(Side side, String cause) {}

        /** Nothing speaks against this bracelet any more: it works, or has gone out of reach. */
        default void usable(Side side) {}

        /**
         * One live sample in g. A wrist's samples come once each and in order of time.
         *
         * @param vibrating whether the bracelet's own motor was running, so that this says nothing about the arm
         */
        void sample(Side side, double timeS, double x, double y, double z, boolean vibrating);

        /** A sample of a worn bracelet that the live stream missed. They come once each, in any order. */
        default void backlog(Side side, double timeS, double x, double y, double z, boolean vibrating) {}

        /**
         * The mean air pressure of the second around this time, from a worn bracelet that has a barometer. A reading
         * from the backlog comes before {@link #settled} passes its time.
         */
        default void pressure(Side side, double timeS, double hectopascals, boolean backlog) {}

        /** No backlog of this wrist will come from before this time. Bracelets that keep none never call it. */
        default void settled(Side side, double timeS) {}

        /** Comes on connecting, on any change and at intervals. */
        void report(Side side, Report report);

        /** The bracelet has taken this prompt. */
        void shown(Side side, Prompt prompt);

        /**
         * The wearer asked for help. Comes once for each press, however often the bracelet repeats it.
         *
         * @param ageS how long ago; infinity if the bracelet does not know
         */
        void sos(Side side, double ageS);

        /** The wearer has taken back this bracelet's calls for help. Comes once, and after {@link #sos} for each. */
        default void sosWithdrawn(Side side) {}

        /** Runs a task once no power cut can lose the calls for help so far. It may drop it instead: ask again. */
        default void whenSosIsSafe(Runnable task) {
            task.run();
        }

        /** The wearer pressed "I'm OK". */
        void ok(Side side);

        /** A frame could not be decoded and was dropped. */
        void malformed(Side side);
    }
}
