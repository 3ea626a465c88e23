package org.strokewatch.testbed.bluez;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * A bracelet that follows docs/protocol.md in real time, at 25 Hz, without a backlog. It shares no code with the
 * gateway, so each checks the other. Thread-safe; it runs one thread until it is closed.
 */
public final class ScriptedBracelet implements Peripheral, AutoCloseable {
    private static final int PERIOD_MS = 40;
    private static final int REPEAT_TICKS = 10;
    private static final int STATUS_TICKS = 250;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final LongFunction<double[]> motion;
    private final Map<Integer, byte[]> unheard = new LinkedHashMap<>();

    private Consumer<byte[]> notify = frame -> {};
    private boolean greeted;
    private int batch = 2;
    private int version = 1;
    private int boot = 1;
    private int side;
    private int prompt;
    private short serial;
    private int presses;
    private boolean worn = true;
    private boolean vibrating;
    private long taken;
    private long sent;
    private long takenAtBoot;

    /** @param motion x, y and z in g for each sample, counted from 0 and on through reboots */
    public ScriptedBracelet(LongFunction<double[]> motion) {
        this.motion = motion;
        timer.scheduleAtFixedRate(this::tick, PERIOD_MS, PERIOD_MS, TimeUnit.MILLISECONDS);
    }

    /** The code of the prompt that it shows. */
    public synchronized int prompt() {
        return prompt;
    }

    /** The code of the side that it has been given. */
    public synchronized int side() {
        return side;
    }

    /** How many samples it puts in a frame. */
    public synchronized int batch() {
        return batch;
    }

    /** Whether every press has been acknowledged. */
    public synchronized boolean heard() {
        return unheard.isEmpty();
    }

    public synchronized void pressSos() {
        unheard.put(++presses, frame(7, 0x04).putInt(presses).array());
    }

    public synchronized void pressOk() {
        unheard.put(++presses, frame(7, 0x03).putInt(presses).putShort(serial).array());
    }

    public synchronized void worn(boolean onWrist) {
        worn = onWrist;
        status();
    }

    public synchronized void vibrating(boolean running) {
        vibrating = running;
    }

    /** Claims this version of the protocol. */
    public synchronized void version(int claimed) {
        version = claimed;
    }

    /** Sends any bytes at all. */
    public synchronized void send(byte[] bytes) {
        notify.accept(bytes);
    }

    /** Restarts its clock and numbering and forgets its prompt. As on Espruino, the connection may stay up. */
    public synchronized void reboot() {
        boot++;
        takenAtBoot = taken;
        sent = taken;
        prompt = 0;
        greeted = false;
    }

    @Override
    public synchronized void connected(Consumer<byte[]> central) {
        notify = central;
    }

    @Override
    public synchronized void disconnected() {
        greeted = false;
    }

    @Override
    public synchronized void written(byte[] value) {
        ByteBuffer in = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
        switch (in.get()) {
            case 0x41 -> {
                batch = ((in.get(2) & 0xFF) - 8) / 6;
                greeted = true;
                status();
            }
            case 0x42 -> {
                prompt = in.get();
                serial = in.getShort();
                send(frame(4, 0x02).put((byte) prompt).putShort(serial).array());
            }
            case 0x43 -> unheard.remove(in.getInt());
            case 0x45 -> side = in.get();
            default -> {}
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private synchronized void tick() {
        taken++;
        if (!greeted) {
            sent = taken;
            return;
        }
        if (taken % REPEAT_TICKS == 0) {
            unheard.values().forEach(notify);
        }
        if (taken % STATUS_TICKS == 0) {
            status();
        }
        while (taken - sent >= batch) {
            long first = sent - takenAtBoot;
            ByteBuffer out = frame(8 + 6 * batch, 0x80 | (vibrating ? 0x20 : 0) | batch);
            out.put((byte) (2 * PERIOD_MS)).putShort((short) first).putInt((int) (first * PERIOD_MS));
            while (out.hasRemaining()) {
                for (double g : motion.apply(sent++)) {
                    out.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(g * 4096))));
                }
            }
            send(out.array());
        }
    }

    private void status() {
        if (greeted) {
            send(frame(16, 0x01)
                    .put(new byte[] {(byte) version, (byte) side, (byte) (worn ? 1 : 0), 80, 1000 / PERIOD_MS})
                    .putShort((short) boot)
                    .putInt((int) (sent - takenAtBoot))
                    .putShort((short) 0)
                    .put(new byte[] {0, 1})
                    .array());
        }
    }

    private static ByteBuffer frame(int length, int type) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).put((byte) type);
    }
}
