package org.strokewatch.safety.monitor;

import java.util.Arrays;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;

/**
 * Both wrists' samples, taken in any order and given back in order of time. A binary heap in one array, so that a
 * sample costs O(log n) and no allocation. For one thread.
 */
final class SampleQueue {
    /** Fifteen minutes of two wrists at 100 Hz, in 7 MB. The array grows only as needed: to 2.6 MB at 25 Hz. */
    static final int CAPACITY = 180_000;

    private static final int FIELDS = 5;
    private static final Side[] SIDES = Side.values();

    /** An entry's kind is its side's ordinal, plus this for a pressure. */
    private static final int PRESSURE = SIDES.length;

    private double[] heap = new double[1024 * FIELDS];
    private int size;

    boolean isFull() {
        return size == CAPACITY;
    }

    /** The time of the oldest sample; infinity if there is none. */
    double oldestS() {
        return size == 0 ? Double.POSITIVE_INFINITY : timeS(0);
    }

    /** A reading of the air's pressure takes its place among the samples. The queue must not be full. */
    void addPressure(Side side, double timeS, double hectopascals) {
        add(PRESSURE + side.ordinal(), timeS, hectopascals, 0, 0);
    }

    /** The queue must not be full. */
    void add(Side side, double timeS, double x, double y, double z) {
        add(side.ordinal(), timeS, x, y, z);
    }

    private void add(int kind, double timeS, double x, double y, double z) {
        if (size * FIELDS == heap.length) {
            heap = Arrays.copyOf(heap, Math.min(2 * size, CAPACITY) * FIELDS);
        }
        int place = size++;
        while (place > 0 && timeS((place - 1) / 2) > timeS) {
            move((place - 1) / 2, place);
            place = (place - 1) / 2;
        }
        int at = place * FIELDS;
        heap[at] = timeS;
        heap[at + 1] = kind;
        heap[at + 2] = x;
        heap[at + 3] = y;
        heap[at + 4] = z;
    }

    /** Hands the oldest sample to a sink, which must not use the queue, and removes it. There must be one. */
    void takeOldest(SampleSink sink) {
        int kind = (int) heap[1];
        if (kind < PRESSURE) {
            sink.sample(SIDES[kind], heap[0], heap[2], heap[3], heap[4]);
        } else {
            sink.pressure(SIDES[kind - PRESSURE], heap[0], heap[2]);
        }
        int last = --size;
        int place = 0;
        for (int child = 1; child < last; child = 2 * place + 1) {
            if (child + 1 < last && timeS(child + 1) < timeS(child)) {
                child++;
            }
            if (timeS(child) >= timeS(last)) {
                break;
            }
            move(child, place);
            place = child;
        }
        move(last, place);
    }

    private double timeS(int place) {
        return heap[place * FIELDS];
    }

    private void move(int from, int to) {
        System.arraycopy(heap, from * FIELDS, heap, to * FIELDS, FIELDS);
    }
}
