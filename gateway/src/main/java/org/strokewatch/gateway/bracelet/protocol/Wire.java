package org.strokewatch.gateway.bracelet.protocol;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.strokewatch.detection.Side;
import org.strokewatch.safety.bracelet.Prompt;

/** The protocol's field types: little-endian integers, and the codes of prompts and sides. */
final class Wire {
    /** A prompt's code is its place here, so that reordering the enum cannot change the protocol. */
    private static final List<Prompt> PROMPTS = List.of(
            Prompt.NONE,
            Prompt.LIFT_ARMS_GENTLY,
            Prompt.LIFT_ARMS,
            Prompt.CONFIRM_OK,
            Prompt.ALARM,
            Prompt.HOLD_LEFT_ARM,
            Prompt.HOLD_RIGHT_ARM,
            Prompt.LOWER_ARM,
            Prompt.KEEP_LEFT_ARM,
            Prompt.KEEP_RIGHT_ARM);

    private static final List<Optional<Side>> SIDES =
            List.of(Optional.empty(), Optional.of(Side.LEFT), Optional.of(Side.RIGHT));

    private Wire() {}

    /** Reads fields in order. Reading past the end, or a value out of range, is a malformed frame. */
    static final class Reader {
        private final byte[] bytes;
        private int position;

        Reader(byte[] bytes) {
            this.bytes = bytes;
        }

        int u8() throws MalformedFrameException {
            if (position == bytes.length) {
                throw new MalformedFrameException("cut short at " + bytes.length + " bytes");
            }
            return bytes[position++] & 0xFF;
        }

        int u8(String field, int min, int max) throws MalformedFrameException {
            int value = u8();
            if (value < min || value > max) {
                throw new MalformedFrameException(field + " must be " + min + " to " + max + ", not " + value);
            }
            return value;
        }

        /** A field that was appended to a layout: 0 from a peer that is older than it. */
        int appendedU8() throws MalformedFrameException {
            return position == bytes.length ? 0 : u8();
        }

        int u16() throws MalformedFrameException {
            return u8() | u8() << 8;
        }

        int i16() throws MalformedFrameException {
            return (short) u16();
        }

        int u24() throws MalformedFrameException {
            return u16() | u8() << 16;
        }

        long u32() throws MalformedFrameException {
            return u16() | (long) u16() << 16;
        }

        Prompt prompt() throws MalformedFrameException {
            return PROMPTS.get(u8("prompt", 0, PROMPTS.size() - 1));
        }

        Optional<Side> side() throws MalformedFrameException {
            return SIDES.get(u8("side", 0, SIDES.size() - 1));
        }
    }

    /** Writes fields in order, keeping the low bits of each. */
    static final class Writer {
        private final ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

        Writer(int type) {
            bytes.put((byte) type);
        }

        Writer u8(int value) {
            bytes.put((byte) value);
            return this;
        }

        Writer u16(int value) {
            bytes.putShort((short) value);
            return this;
        }

        Writer u24(int value) {
            return u16(value).u8(value >> 16);
        }

        Writer u32(long value) {
            bytes.putInt((int) value);
            return this;
        }

        Writer prompt(Prompt prompt) {
            return u8(PROMPTS.indexOf(prompt));
        }

        Writer side(Optional<Side> side) {
            return u8(SIDES.indexOf(side));
        }

        byte[] bytes() {
            return Arrays.copyOf(bytes.array(), bytes.position());
        }
    }
}
