package org.strokewatch.learning.fall;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.fall.Impact;
import org.strokewatch.learning.evaluation.Trial;
import org.strokewatch.learning.fall.Corpus.Acted;
import org.strokewatch.recordings.Recording;

/**
 * A semi-synthetic test of what wariness costs: real acted falls take the place of stretches of a real night or day, at
 * one wrist. The falls themselves were from standing or sitting, not from a bed.
 */
final class Splice implements SampleSink {
    private final List<Acted> falls;
    private final double apartS;
    private final List<Clip> placed;
    private final SampleSink sink;
    private double resumeS;

    private Splice(List<Acted> falls, double apartS, List<Clip> placed, SampleSink sink) {
        this.falls = falls;
        this.apartS = apartS;
        this.placed = placed;
        this.sink = sink;
    }

    /** One take for each of the first falls that there is room for, with the recording's own impacts before it. */
    static List<Take> into(Path recording, List<Acted> falls, double apartS) {
        List<Clip> placed = new ArrayList<>();
        List<Impact> impacts =
                Take.impactsOf(sink -> Recording.play(recording, new Splice(falls, apartS, placed, sink)));
        List<Impact> before = new ArrayList<>();
        List<Take> takes = new ArrayList<>();
        double resumeS = 0;
        for (Clip clip : placed) {
            Trial trial = falls.get(takes.size()).trial();
            before.addAll(between(impacts, Math.nextUp(resumeS), Math.nextDown(clip.startS())));
            List<Impact> own = new ArrayList<>(before);
            own.addAll(between(impacts, clip.startS(), clip.endS()));
            takes.add(new Take(trial.group(), trial.subject(), true, clip.startS(), clip.endS() - clip.startS(), own));
            resumeS = clip.endS();
        }
        return takes;
    }

    @Override
    public void sample(Side side, double timeS, double x, double y, double z) {
        if (side != Side.LEFT || timeS <= resumeS) {
            return;
        }
        if (timeS < resumeS + apartS || placed.size() == falls.size()) {
            sink.sample(side, timeS, x, y, z);
            return;
        }
        Clip fall = falls.get(placed.size()).clip().from(new double[] {timeS, x, y, z});
        fall.play(sink);
        placed.add(fall);
        resumeS = fall.endS();
    }

    private static List<Impact> between(List<Impact> impacts, double fromS, double toS) {
        return impacts.stream()
                .filter(impact -> impact.timeS() >= fromS && impact.timeS() <= toS)
                .toList();
    }
}
