package org.strokewatch.learning.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.strokewatch.detection.activity.ActivityModel;
import org.strokewatch.detection.activity.SaxFitting;
import org.strokewatch.detection.activity.SaxPatterns;
import org.strokewatch.detection.activity.Spelling;
import org.strokewatch.detection.gffsm.Inference;
import org.strokewatch.learning.gffsm.Evolved;
import org.strokewatch.learning.gffsm.Search;
import org.strokewatch.learning.gffsm.WristRun;

/** Each method's model of some runs of one wrist, as calibrate makes it. The two machines share one search. */
final class Learner {
    private final List<WristRun> runs;
    private final Search search;
    private final long seed;
    private final Runnable stillWorking;
    private @Nullable Evolved evolved;

    /** @param stillWorking called often during a search, which may be long */
    Learner(List<WristRun> runs, Search search, long seed, Runnable stillWorking) {
        this.runs = runs;
        this.search = search;
        this.seed = seed;
        this.stillWorking = stillWorking;
    }

    ActivityModel model(Method method) throws InterruptedException {
        return switch (method) {
            case BUILT_IN -> SaxPatterns.population();
            case SAX -> patterns(Spelling.DIRECTION);
            case SAX_PUBLISHED -> patterns(Spelling.PUBLISHED);
            case GFFSM -> evolved().machine(Inference.BLENDED);
            case BOOSTED_GFFSM -> evolved().machine(Inference.SINGLE_WINNER);
        };
    }

    private SaxPatterns patterns(Spelling spelling) {
        SaxFitting fitting = new SaxFitting(spelling);
        runs.forEach(run -> run.play(fitting.run()::sample));
        return fitting.fit();
    }

    private Evolved evolved() throws InterruptedException {
        if (evolved == null) {
            evolved = search.evolve(runs, seed, share -> stillWorking.run());
        }
        return evolved;
    }
}
