package org.strokewatch.detection.asymmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectrumTest {
    @Test
    void peakIsThePowerOfTheStrongerSineAndThenStartsAfresh() {
        Spectrum spectrum = new Spectrum();
        spectrum.add(IntStream.range(0, 3 * 1024)
                .mapToDouble(i -> 2 * Math.PI * i / 1024)
                .map(phase -> 0.6 * Math.sin(41 * phase + 1) + 0.5 * Math.sin(100 * phase))
                .toArray());
        assertThat(spectrum.takePeak()).isCloseTo(0.6 * 0.6 / 4, within(1e-12));
        assertThat(spectrum.takePeak()).isZero();
    }
}
