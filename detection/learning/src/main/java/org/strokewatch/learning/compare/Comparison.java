package org.strokewatch.learning.compare;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Calibration;
import org.strokewatch.detection.Profile;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.activity.ActivityModel;
import org.strokewatch.learning.AllCores;
import org.strokewatch.learning.gffsm.Search;
import org.strokewatch.learning.gffsm.WristRun;
import org.strokewatch.recordings.Hints;
import org.strokewatch.recordings.Recording;

/**
 * Tries activity methods on subjects, one subject at a time and on all cores. Every method gets the same folds, less
 * those that it cannot learn from, and a model is tested only on other runs of the wrist that taught it. All but the
 * costs is repeatable.
 */
public final class Comparison {
    /**
     * What to try. The built-in method needs no protocol.
     *
     * @param mostFolds of each subject and protocol
     */
    public record Plan(List<Method> methods, List<Protocol> protocols, int mostFolds, Search search, long seed) {}

    private record Key(String set, Protocol protocol, Method method) {}

    private record Job(Protocol protocol, List<Method> methods, List<WristRun> taught, List<WristRun> tested) {}

    /** Each method of a job either was tried or could not learn, for the reason given. */
    private record Done(Map<Method, Result.Trial> trials, Map<Method, String> failures) {}

    private final Plan plan;
    private final Hints hints;
    private final Map<Key, List<Result.Trial>> trials = new TreeMap<>(
            Comparator.comparing(Key::set).thenComparing(Key::protocol).thenComparing(Key::method));
    private final Set<String> leftOut = new LinkedHashSet<>();

    public Comparison(Plan plan, Hints hints) {
        this.plan = plan;
        this.hints = hints;
    }

    /** Tries one more subject. Progress, the share of this subject that is done, is told on several threads. */
    public void add(Subject subject, DoubleConsumer progress) throws InterruptedException {
        List<List<WristRun>> runs = subject.runs().stream().map(this::read).toList();
        List<Job> jobs = new ArrayList<>();
        Stream.concat(Stream.of(Protocol.UNTAUGHT), plan.protocols().stream())
                .distinct()
                .forEach(protocol -> addJobs(subject, runs, protocol, jobs));
        List<Done> done = AllCores.map(jobs, job -> {
            double share = (double) jobs.indexOf(job) / jobs.size();
            progress.accept(share);
            return run(subject, job, () -> progress.accept(share));
        });
        for (int i = 0; i < jobs.size(); i++) {
            Protocol protocol = jobs.get(i).protocol();
            done.get(i).trials().forEach((method, trial) -> keep(new Key(subject.set(), protocol, method), trial));
            done.get(i).failures().forEach((method, why) -> leftOut.add(subject.set() + ", " + method + ": " + why));
        }
    }

    /** By set, protocol and method. */
    public List<Result> results() {
        List<Result> results = new ArrayList<>();
        trials.forEach(
                (key, own) -> results.add(new Result(key.set(), key.protocol(), key.method(), List.copyOf(own))));
        return results;
    }

    /** Why folds were left out, once for each set, method and cause. */
    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    private void addJobs(Subject subject, List<List<WristRun>> runs, Protocol protocol, List<Job> jobs) {
        boolean untaught = protocol == Protocol.UNTAUGHT;
        List<Method> methods = plan.methods().stream()
                .distinct()
                .filter(method -> untaught == (method == Method.BUILT_IN))
                .toList();
        if (methods.isEmpty()) {
            return;
        }
        List<Protocol.Fold> folds = protocol.folds(runs.size(), plan.seed());
        if (folds.isEmpty()) {
            leftOut.add(subject.set() + ": a subject's only run leaves none to test on; record two or more");
        }
        for (Protocol.Fold fold : untaught ? folds : folds.subList(0, Math.min(folds.size(), plan.mostFolds()))) {
            for (Side side : Side.values()) {
                List<WristRun> taught = pick(runs, fold.taught(), side);
                List<WristRun> tested = pick(runs, fold.tested(), side);
                if (!tested.isEmpty() && (untaught || (!taught.isEmpty() && canTeach(subject, taught)))) {
                    jobs.add(new Job(protocol, methods, taught, tested));
                }
            }
        }
    }

    /** Whether calibrate would take these runs. */
    private boolean canTeach(Subject subject, List<WristRun> runs) {
        Calibration calibration = new Calibration(Profile.empty());
        runs.forEach(run -> run.teach(calibration));
        try {
            calibration.profile();
            return true;
        } catch (BadInputException e) {
            leftOut.add(subject.set() + ": " + e.getMessage());
            return false;
        }
    }

    /** A run without a single label scores nothing. */
    private void keep(Key key, Result.Trial trial) {
        if (!Double.isNaN(trial.score().meanAbsoluteError())) {
            trials.computeIfAbsent(key, absent -> new ArrayList<>()).add(trial);
        }
    }

    private Done run(Subject subject, Job job, Runnable stillWorking) {
        Learner learner = new Learner(job.taught(), plan.search(), plan.seed(), stillWorking);
        Done done = new Done(new EnumMap<>(Method.class), new EnumMap<>(Method.class));
        for (Method method : job.methods()) {
            try {
                done.trials().put(method, trial(subject, learner.model(method), job.tested()));
            } catch (BadInputException e) {
                done.failures().put(method, String.valueOf(e.getMessage()));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the comparison was interrupted");
            }
        }
        return done;
    }

    private static Result.Trial trial(Subject subject, ActivityModel model, List<WristRun> tested) {
        long samples = tested.stream().mapToLong(WristRun::samples).sum();
        long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Score score = Score.of(model, tested);
        long spentNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs;
        return new Result.Trial(subject.name(), score, (double) spentNs / samples);
    }

    private List<WristRun> read(Path file) {
        try (Recording recording = Recording.open(file, hints).forDetection()) {
            if (!recording.labelled()) {
                throw new BadInputException(file + ": has no activity column; label its rows resting, standing or"
                        + " walking, or move it out of the folder");
            }
            return WristRun.read(file.toString(), recording);
        }
    }

    private static List<WristRun> pick(List<List<WristRun>> runs, List<Integer> places, Side side) {
        return places.stream()
                .flatMap(place -> WristRun.of(side, runs.get(place)).stream())
                .toList();
    }
}
