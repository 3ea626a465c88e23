package org.strokewatch.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CellsTest {
    @Test
    void numbersOfUpTo15DigitsAreExactlyWhatTheJdkParses() {
        Random random = new Random(1);
        List<String> numbers = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            long digits = random.nextLong() % (long) Math.pow(10, 1 + random.nextInt(15));
            numbers.add(BigDecimal.valueOf(digits, random.nextInt(15)).toPlainString());
        }
        Cells cells = new Cells(
                "f", new ByteArrayInputStream(String.join("\n", numbers).getBytes(UTF_8)), ',');
        for (String number : numbers) {
            cells.nextLine();
            assertThat(cells.number("x")).isEqualTo(Double.parseDouble(number));
        }
    }

    @Test
    void linesAndTheirNumbersDoNotDependOnHowTheBytesArrive() {
        byte[] text = "a,b\r\n\r\nc\rd\n\ne,\r\nf".getBytes(UTF_8);
        for (int chunk = 1; chunk <= text.length; chunk++) {
            int most = chunk;
            Cells cells = new Cells(
                    "f",
                    new ByteArrayInputStream(text) {
                        @Override
                        public synchronized int read(byte[] into, int offset, int length) {
                            return super.read(into, offset, Math.min(most, length));
                        }
                    },
                    ',');
            List<String> seen = new ArrayList<>();
            while (cells.nextLine()) {
                seen.add(cells.badLine(cells.textAt(cells.skip())).getMessage());
            }
            assertThat(seen)
                    .containsExactly("f: line 1: a", "f: line 3: c", "f: line 4: d", "f: line 6: e", "f: line 7: f");
            assertThat(cells.nextLine()).isFalse();
        }
    }
}
