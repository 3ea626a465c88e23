package org.strokewatch.recordings.simulation;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.Side;
import org.strokewatch.recordings.simulation.Barometer.Posture;

/**
 * A simulated person with a bracelet on each wrist, who lives through a {@link Scenario} and answers what the bracelets
 * ask. Time is a number that begins at 0 s, and samples never end. The same seed and the same calls give the same
 * samples. Not thread-safe. It shows that the parts work together, and is no measure of detection.
 */
public final class Wearer {
    /** The bracelets' own rate. */
    public static final int RATE_HZ = 25;

    /** A few mg, as consumer accelerometers have at rest. */
    private static final double SENSOR_NOISE_G = 0.004;

    /** Where the bracelets' sensors saturate. */
    private static final double RANGE_G = 8;

    /** The bracelets share no clock, so their samples do not coincide. */
    private static final double RIGHT_LAG_S = 0.013;

    private static final double BURST_S = 1;
    private static final double BURST_PERIOD_S = 5;
    /** The bursts on an arm that is held up are short, and a whole hold fits between them. */
    private static final double HOLD_BURST_S = 0.8;

    private static final double HOLD_BURST_PERIOD_S = 13;
    /** Someone who holds an arm up is waiting for the next word. */
    private static final double ATTENTIVE_S = 1;

    private static final double UNBUCKLING_S = 6;
    private static final Side[] SIDES = Side.values();

    /** What the bracelets ask, and how hard their motors shake the sensor meanwhile. */
    public enum Question {
        NONE(0),
        LIFT_ARMS_GENTLY(0.1),
        LIFT_ARMS(0.3),
        ARE_YOU_OK(0.3),
        HOLD_LEFT_ARM(0.3),
        HOLD_RIGHT_ARM(0.3),
        LOWER_ARM(0.3);

        private final double motorG;

        Question(double motorG) {
            this.motorG = motorG;
        }

        /** The arm that it asks to be held up, if any. */
        private @Nullable Side arm() {
            return this == HOLD_LEFT_ARM ? Side.LEFT : this == HOLD_RIGHT_ARM ? Side.RIGHT : null;
        }

        private boolean vibrates(Side side, double sinceS) {
            return switch (this) {
                case NONE -> false;
                case LIFT_ARMS_GENTLY, LIFT_ARMS, ARE_YOU_OK -> sinceS % BURST_PERIOD_S < BURST_S;
                case HOLD_LEFT_ARM, HOLD_RIGHT_ARM ->
                    (side == arm() ? sinceS % HOLD_BURST_PERIOD_S : sinceS) < HOLD_BURST_S;
                case LOWER_ARM -> sinceS < BURST_S;
            };
        }
    }

    /** What the bracelets sense. It may call the wearer back. */
    public interface Observer {
        /** One sample in g; {@code vibrating} says that the motor's shaking is in it. */
        void sample(Side side, double timeS, double x, double y, double z, boolean vibrating);

        /** The mean air pressure of the second around this time, which has just ended. Only from a worn bracelet. */
        default void pressure(Side side, double timeS, double hectopascals) {}

        /** The wearer pressed "I'm OK" on this bracelet. */
        default void pressedOk(Side side) {}
    }

    private final Random random;
    private final Arm[] arms;
    private final Barometer[] barometers;
    private final Habits habits;
    private final Queue<Scenario.Step> script = new ArrayDeque<>();
    private final double[] g = new double[3];
    private long samples;
    private double scenarioStartS;
    private Happening doing = Happening.POTTERS;
    private double doingSinceS;
    private double nextActS;
    private Question question = Question.NONE;
    private double askedS;
    private boolean armsLifted;
    private boolean readyToHold;
    private @Nullable Side heldUp;

    public Wearer(Scenario scenario, long seed) {
        random = new Random(seed);
        arms = new Arm[] {new Arm(random), new Arm(random)};
        // The air draws from a stream of its own, so that it has no say in the motion.
        Random air = new Random(~seed);
        barometers = new Barometer[] {new Barometer(air), new Barometer(air)};
        habits = new Habits(random, arms[0], arms[1]);
        script.addAll(scenario.steps());
    }

    /** Begins another scenario now, with the wearer well again and both bracelets on. */
    public void play(Scenario scenario) {
        scenarioStartS = nowS();
        script.clear();
        script.addAll(scenario.steps());
    }

    /** Sets what the bracelets ask from now on. */
    public void ask(Question next) {
        if (next == question) {
            return;
        }
        if (question == Question.NONE) {
            nextActS = nowS() + habits.reactionS(doing == Happening.FALLS_ASLEEP);
        } else if (question.arm() != null || question == Question.LOWER_ARM || next.arm() != null) {
            nextActS = nowS() + ATTENTIVE_S;
        }
        readyToHold = false;
        question = next;
        askedS = nowS();
    }

    public boolean wears(Side side) {
        return side != Scenario.AFFECTED_SIDE
                || doing != Happening.TAKES_BRACELET_OFF
                || nowS() < doingSinceS + UNBUCKLING_S;
    }

    /** Lives up to this time, and gives the observer each sample on the way, in order of time. */
    public void liveUntil(double timeS, Observer observer) {
        for (double nowS = nowS(); nowS <= timeS; nowS = nowS()) {
            Side side = SIDES[(int) (samples % SIDES.length)];
            while (!script.isEmpty() && scenarioStartS + script.element().line().timeS() <= nowS) {
                begin(script.remove().happening(), nowS);
            }
            if (nowS >= nextActS && doing != Happening.FALLS) {
                nextActS = nowS + next(nowS, observer);
            }
            boolean vibrating = question.vibrates(side, nowS - askedS);
            sense(side, nowS, vibrating);
            double hectopascals = barometers[side.ordinal()].step(posture(), arms[side.ordinal()].pitchDegrees());
            samples++;
            observer.sample(side, nowS, g[0], g[1], g[2], vibrating);
            if (!Double.isNaN(hectopascals) && wears(side)) {
                observer.pressure(side, nowS - (RATE_HZ - 1) / 2.0 / RATE_HZ, hectopascals);
            }
        }
    }

    /** The time of the next sample. */
    private double nowS() {
        return (double) (samples / SIDES.length) / RATE_HZ + (samples % SIDES.length) * RIGHT_LAG_S;
    }

    private void begin(Happening happening, double nowS) {
        Arm affected = arms[Scenario.AFFECTED_SIDE.ordinal()];
        affected.setParalysed(false);
        doing = happening;
        doingSinceS = nowS;
        nextActS = nowS;
        if (happening == Happening.LOSES_ARM) {
            habits.slump(nowS, Scenario.AFFECTED_SIDE);
            affected.setParalysed(true);
            nextActS += habits.reactionS(false);
        } else if (happening == Happening.TAKES_BRACELET_OFF) {
            nextActS += habits.unbuckle(nowS, UNBUCKLING_S);
        } else if (happening == Happening.FALLS) {
            habits.fall(nowS);
        }
    }

    private Posture posture() {
        return switch (doing) {
            case FALLS -> Posture.ON_THE_FLOOR;
            case FALLS_ASLEEP -> Posture.IN_BED;
            default -> arms[0].swings() ? Posture.STANDING : Posture.SEATED;
        };
    }

    /** Begins what comes next, and returns how many seconds pass until the one after. */
    private double next(double nowS, Observer observer) {
        Side asked = question.arm();
        if (asked != null) {
            return hold(nowS, asked);
        }
        Side held = heldUp;
        if (held != null) {
            heldUp = null;
            return habits.lowerArm(nowS, held);
        }
        if (question == Question.LOWER_ARM && !armsLifted) {
            return Double.POSITIVE_INFINITY;
        }
        return question == Question.NONE && !armsLifted ? act(nowS) : answer(nowS, observer);
    }

    /** Rests both arms, then lifts the one and waits for the question to change. */
    private double hold(double nowS, Side side) {
        if (!readyToHold) {
            readyToHold = true;
            armsLifted = false;
            heldUp = null;
            return habits.restArms(nowS);
        }
        heldUp = side;
        habits.holdUp(nowS, side);
        return Double.POSITIVE_INFINITY;
    }

    private double act(double nowS) {
        return switch (doing) {
            case POTTERS, TAKES_BRACELET_OFF -> habits.potter(nowS);
            case WALKS -> habits.walk(nowS, 60);
            case FALLS_ASLEEP -> habits.sleep(nowS);
            case PHONES -> habits.phone(nowS);
            case LOSES_ARM -> habits.sit(nowS);
            case FALLS -> throw new IllegalStateException("a fallen wearer does nothing");
        };
    }

    /** Tries again for as long as the question stands. Whoever cannot lift an arm also tries the button. */
    private double answer(double nowS, Observer observer) {
        if (armsLifted) {
            armsLifted = false;
            if (doing == Happening.LOSES_ARM && question != Question.NONE) {
                observer.pressedOk(Scenario.AFFECTED_SIDE.other());
            }
            return habits.lowerArms(nowS);
        }
        if (question == Question.ARE_YOU_OK) {
            observer.pressedOk(Scenario.AFFECTED_SIDE.other());
            return habits.reactionS(false);
        }
        armsLifted = true;
        return habits.liftArms(nowS);
    }

    private void sense(Side side, double nowS, boolean vibrating) {
        arms[side.ordinal()].step(nowS, g);
        if (!wears(side)) {
            g[0] = 0;
            g[1] = 0;
            g[2] = 1;
        }
        double load = doing == Happening.FALLS ? Habits.fallLoad(nowS - doingSinceS) : 1;
        // The motor turns far faster than the sensor samples, so its shaking looks like noise.
        double noiseG = SENSOR_NOISE_G + (vibrating ? question.motorG : 0);
        for (int axis = 0; axis < g.length; axis++) {
            g[axis] = Math.max(-RANGE_G, Math.min(RANGE_G, g[axis] * load + noiseG * random.nextGaussian()));
        }
        if (side == Side.RIGHT) {
            // The same watch on the other wrist points the other way along the arm.
            g[0] = -g[0];
        }
    }
}
