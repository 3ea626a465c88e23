package org.strokewatch.gateway.page.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    @Test
    void numbersStayNumbersAndWhatWasNotMeasuredIsEmpty() {
        assertThat(Csv.of("a b c d").row(JsonObject.of("a", -1.5, "c", "2026-01-10T22:00:00+01:00", "d", "x,\"y\"")))
                .isEqualTo("-1.5,,2026-01-10T22:00:00+01:00,\"x,\"\"y\"\"\"\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1"})
    void textNeverBeginsAFormula(String text) {
        assertThat(Csv.of("a").row(JsonObject.of("a", text))).startsWith("\"'");
        assertThat(Csv.of("a").row(JsonObject.of("a", "x;" + text))).startsWith("\"x;'");
    }
}
