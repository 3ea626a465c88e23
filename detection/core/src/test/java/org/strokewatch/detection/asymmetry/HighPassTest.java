package org.strokewatch.detection.asymmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighPassTest {
    /** Samples 0, 1, 2, 10 and 39 of SciPy's sosfilt(butter(6, 1, "hp", fs=rate, output="sos"), impulse). */
    @ParameterizedTest
    @CsvSource({
        "10, 0.289406917078, -0.700528312602, 0.195950917566, 0.058252011401, -0.000326356538",
        "12.5, 0.373711158896, -0.724385267407, 0.010308509266, -0.058078947515, 0.002790473834",
        "25, 0.614371537726, -0.596285452495, -0.300072674456, 0.048341954887, -0.014065183125",
        "50, 0.784297852893, -0.380749062124, -0.287230407382, 0.048856210704, -0.016484505980",
        "100, 0.885673290152, -0.215002340271, -0.188750532004, -0.043836418698, 0.013633358463"
    })
    void impulseResponseIsSciPys(double rateHz, double at0, double at1, double at2, double at10, double at39) {
        HighPass filter = new HighPass(rateHz);
        double[] response = IntStream.range(0, 40)
                .mapToDouble(i -> filter.next(i == 0 ? 1 : 0))
                .toArray();
        assertThat(new double[] {response[0], response[1], response[2], response[10], response[39]})
                .containsExactly(new double[] {at0, at1, at2, at10, at39}, within(1e-11));
    }

    @Test
    void gravityDoesNotRingAfterRestart() {
        HighPass filter = new HighPass(50);
        filter.next(3);
        filter.restart(-0.98);
        assertThat(IntStream.range(0, 100).mapToDouble(i -> filter.next(-0.98)).toArray())
                .containsOnly(0);
    }
}
