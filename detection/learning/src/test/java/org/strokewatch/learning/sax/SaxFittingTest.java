package org.strokewatch.learning.sax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.strokewatch.detection.Activity;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.ActivityClassifier;
import org.strokewatch.detection.activity.Posture;

class SaxFittingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"FOREARM", "DIRECTION"})
    void patternsFromOneRunTellTheActivitiesOfAnother(Posture posture) throws IOException {
        ActivityClassifier classifier = SaxFitting.fit(List.of(run("first.csv", 0.4)), Set.of(Side.LEFT), posture)
                .classifier();

        List<Activity> found = new ArrayList<>();
        LabelledMotion.play(run("second.csv", 0.35), Side.LEFT, (motion, label, restarted) -> {
            classifier.add(motion);
            if (motion.timeS() % 10 == 5) {
                found.add(classifier.likeliest());
            }
        });

        assertThat(found).containsExactly(Activity.RESTING, Activity.STANDING, Activity.WALKING);
    }

    @Test
    void eachMedoidHasTheShareOfWordsNearestToIt() {
        Map<String, Double> shares = Medoids.of(List.of("aa", "aa", "ab", "jj"), 2);

        assertThat(shares).hasSize(2);
        assertThat(shares.get("jj")).isCloseTo(0.25, within(1e-9));
        assertThat(Medoids.of(List.of("aa", "aa"), 12)).containsOnlyKeys("aa");
    }

    private Path run(String name, double swingG) throws IOException {
        StringBuilder csv = new StringBuilder("time,x,y,z,activity\n");
        for (int i = 0; i < 30 * 16; i++) {
            double t = i / 16.0;
            String walking = (1 + swingG * Math.sin(11 * t)) + ",0,0,walking";
            csv.append(t + "," + (t < 10 ? "0,0,1,resting" : t < 20 ? "1,0,0,standing" : walking) + "\n");
        }
        return Files.writeString(folder.resolve(name), csv);
    }
}
