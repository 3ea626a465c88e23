package org.strokewatch.detection;

/** Takes accelerometer samples one at a time. They are passed as primitives, so that nothing is allocated for them. */
@FunctionalInterface
public interface SampleSink {
    /**
     * Takes one sample, in g with gravity included, along the device's own axes.
     *
     * @param timeS seconds on a clock that both wrists share; it rises from each sample of a wrist to its next
     */
    void sample(Side side, double timeS, double x, double y, double z);

    /**
     * Takes the air's pressure at one wrist, at any rate from one reading a second. It is optional, and may come some
     * seconds before or after the samples of the same time.
     */
    default void pressure(Side side, double timeS, double hectopascals) {}
}
