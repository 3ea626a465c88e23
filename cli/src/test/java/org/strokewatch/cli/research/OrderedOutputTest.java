package org.strokewatch.cli.research;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderedOutputTest {
    private final StringWriter text = new StringWriter();
    private final PrintWriter out = new PrintWriter(text);

    @Test
    void linesComeInTheOrderOfTheInputsEvenPastTheBuffers() throws InterruptedException {
        List<Integer> inputs = IntStream.range(0, 20).boxed().toList();
        OrderedOutput.print(out, inputs, (input, lines) -> {
            for (int i = 0; i < 5000; i++) {
                lines.accept(Integer.toString(input * 5000 + i));
            }
        });
        assertThat(text.toString().lines().mapToInt(Integer::parseInt).toArray())
                .hasSize(100_000)
                .isSorted();
    }

    @Test
    void failureIsThrownAfterTheLinesBeforeItAndNoneAfter() {
        assertThatThrownBy(() -> OrderedOutput.print(out, List.of("a", "bad", "c"), (input, lines) -> {
                    lines.accept(input);
                    if (input.equals("bad")) {
                        throw new IllegalArgumentException(input);
                    }
                }))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(text.toString().lines()).containsExactly("a", "bad");
    }

    @Test
    void closedOutputEndsEvenAnEndlessJob() throws InterruptedException {
        out.close();
        assertThat(OrderedOutput.print(out, List.of("a"), (input, lines) -> {
                    while (true) {
                        lines.accept(input);
                    }
                }))
                .isFalse();
    }
}
