package org.strokewatch.detection.activity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.signal.Motion;

/** The work that the SAX classifier skips or rearranges for speed changes nothing. */
class ShortCutsTest {
    private static final double[] NOISES_G = {0.001, 0.01, 0.02, 0.05, 0.3};

    @Test
    void levelsAreSortedAndCalmSpellsGiveTheCertaintiesOfEveryWindowClassifiedAfresh() {
        SaxPatterns model = SaxPatterns.population();
        SaxClassifier quick = new SaxClassifier(model);
        SaxClassifier plain = new SaxClassifier(model);
        SaxWindows windows = new SaxWindows(model.spelling());
        Motion motion = new Motion();
        Random random = new Random(1);
        double noiseG = 0;
        for (int n = 0; n < 40_000; n++) {
            noiseG = random.nextInt(100) == 0 ? NOISES_G[random.nextInt(NOISES_G.length)] : noiseG;
            double tilt = n / 500.0;
            motion.advance(n / 16.0, Math.sin(tilt), 0, Math.cos(tilt) + noiseG * random.nextGaussian());
            boolean ready = windows.add(motion);
            assertThat(quick.add(motion)).isEqualTo(ready);
            if (ready) {
                assertThat(Arrays.copyOf(windows.window(), Spelling.FRAMES)).isSorted();
                assertThat(quick.likeliest()).isEqualTo(plain.classify(windows.window()));
                for (Activity activity : Activity.values()) {
                    assertThat(quick.certainty(activity)).isEqualTo(plain.certainty(activity));
                }
            }
        }
    }
}
