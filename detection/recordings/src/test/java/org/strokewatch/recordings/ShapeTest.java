package org.strokewatch.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void takesExactlyTheBytesThatHaveItWhateverFollows(int decimals) {
        Random random = new Random(decimals);
        for (char mark : ".,".toCharArray()) {
            Shape shape = new Shape((byte) mark, decimals);
            for (int trial = 0; trial < 5_000; trial++) {
                byte[] bytes = new byte[Long.BYTES];
                random.nextBytes(bytes);
                for (int at = 0; at < shape.length; at++) {
                    bytes[at] = (byte) (at == 1 ? mark : '0' + random.nextInt(10));
                }
                if (random.nextBoolean()) {
                    bytes[random.nextInt(shape.length)] = (byte) random.nextInt();
                }
                String text = new String(bytes, 0, shape.length, StandardCharsets.ISO_8859_1);
                boolean has = text.matches("\\d[" + mark + "]\\d+");
                assertThat(shape.digits(bytes, 0))
                        .as(text)
                        .isEqualTo(has ? Integer.parseInt(text.charAt(0) + text.substring(2)) : -1);
            }
        }
    }
}
