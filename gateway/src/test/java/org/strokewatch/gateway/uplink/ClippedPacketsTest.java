package org.strokewatch.gateway.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.Random;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.junit.jupiter.api.Test;

class ClippedPacketsTest {
    private static final int LIMIT = ClippedPackets.LIMIT_BYTES;

    private static byte[] packets(int... lengths) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int length : lengths) {
            all.write(0x32);
            all.writeBytes(MqttWireMessage.encodeMBI(length));
            for (int i = 0; i < length; i++) {
                all.write(i % 251);
            }
        }
        return all.toByteArray();
    }

    @Test
    void clipsOnlyLongPacketsThoughReadsAreShortAndTimeOut() throws IOException {
        Random random = new Random(1);
        byte[] sent = packets(0, 127, 128, LIMIT, LIMIT + 1, 2, 3_000_000, 16_384);
        InputStream in = new ClippedPackets(new FilterInputStream(new ByteArrayInputStream(sent)) {
            @Override
            public int read() throws IOException {
                stall();
                return super.read();
            }

            @Override
            public int read(byte[] into, int offset, int wanted) throws IOException {
                stall();
                return super.read(into, offset, 1 + random.nextInt(wanted));
            }

            private void stall() throws SocketTimeoutException {
                if (random.nextBoolean()) {
                    throw new SocketTimeoutException();
                }
            }
        });

        ByteArrayOutputStream read = new ByteArrayOutputStream();
        byte[] chunk = new byte[5_000];
        for (int count = 0; count >= 0; ) {
            read.write(chunk, 0, count);
            try {
                count = in.read(chunk);
            } catch (SocketTimeoutException tryAgain) {
                count = 0;
            }
        }
        assertThat(read.toByteArray()).isEqualTo(packets(0, 127, 128, LIMIT, LIMIT, 2, LIMIT, 16_384));
    }

    @Test
    void lengthThatNeverEndsBreaksTheConnection() {
        InputStream in = new ClippedPackets(new ByteArrayInputStream(new byte[] {0x32, -1, -1, -1, -1, -1}));
        assertThatIOException().isThrownBy(in::read);
    }
}
