package org.strokewatch.gateway.uplink;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * A stream of MQTT packets in which none is longer than {@link #LIMIT_BYTES}: the rest of a longer one is discarded.
 *
 * <p>Paho allocates whatever length a packet announces, up to 256 MB, which would end the gateway's process. Dropping
 * the connection would not do either, since a retained message comes again with each new one. A clipped message is
 * confirmed to the broker, and is still long enough to be refused as oversized.
 *
 * <p>For Paho's reading thread alone. A read may time out at any byte and be tried again.
 */
final class ClippedPackets extends InputStream {
    /** The longest topic, 64 KiB, leaves twice what a message may hold. */
    static final int LIMIT_BYTES = 128 * 1024;

    /** The type, then up to four bytes of length: MQTT 3.1.1, section 2.2. */
    private static final int MAX_HEADER_BYTES = 5;

    private final InputStream in;
    private int headerBytes;
    private int type;
    private int length;
    private ByteBuffer header = ByteBuffer.allocate(0);
    private int toPass;
    private int toDiscard;

    ClippedPackets(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
        Objects.checkFromIndexSize(offset, wanted, into.length);
        if (wanted == 0) {
            return 0;
        }
        if (!header.hasRemaining() && toPass == 0 && !(discard() && readHeader())) {
            return -1;
        }
        if (header.hasRemaining()) {
            into[offset] = header.get();
            return 1;
        }
        int count = in.read(into, offset, Math.min(wanted, toPass));
        toPass -= Math.max(count, 0);
        return count;
    }

    @Override
    public int available() throws IOException {
        return header.remaining() + (toDiscard > 0 ? Math.min(toPass, in.available()) : in.available());
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean discard() throws IOException {
        byte[] waste = new byte[Math.min(toDiscard, LIMIT_BYTES)];
        while (toDiscard > 0) {
            int count = in.read(waste, 0, Math.min(toDiscard, waste.length));
            if (count < 0) {
                return false;
            }
            toDiscard -= count;
        }
        return true;
    }

    private boolean readHeader() throws IOException {
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (++headerBytes == 1) {
                type = next;
                length = 0;
                continue;
            }
            length |= (next & 0x7F) << (7 * (headerBytes - 2));
            if (next < 0x80) {
                headerBytes = 0;
                toPass = Math.min(length, LIMIT_BYTES);
                toDiscard = length - toPass;
                header = header(type, toPass);
                return true;
            }
            if (headerBytes == MAX_HEADER_BYTES) {
                throw new IOException("a packet's length is malformed");
            }
        }
        return false;
    }

    private static ByteBuffer header(int type, int length) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(type);
        int rest = length;
        for (; rest >= 0x80; rest >>= 7) {
            bytes.write(rest | 0x80);
        }
        bytes.write(rest);
        return ByteBuffer.wrap(bytes.toByteArray());
    }
}
