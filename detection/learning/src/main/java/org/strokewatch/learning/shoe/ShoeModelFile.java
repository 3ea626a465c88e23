package org.strokewatch.learning.shoe;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import libsvm.svm_model;
import libsvm.svm_node;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.learning.shoe.Kernel.Setting;

/**
 * A {@link ShoeModel} as text: its version, then a key and its values on each line, then a checksum. LIBSVM's own
 * format has no version and no place for channels, classes or scaling, and reads a file that was cut short.
 */
public final class ShoeModelFile {
    private static final String KIND = "strokewatch-shoe-model ";
    private static final String HEADER = KIND + 1;
    /** Above what the most that can be trained on could give. */
    private static final int MOST_BYTES = 80 << 20;

    private final List<String> lines;
    private int at = 1;

    private ShoeModelFile(List<String> lines) {
        this.lines = lines;
    }

    public static String text(ShoeModel model) {
        svm_model machine = model.machine;
        List<String> lines = new ArrayList<>(List.of(HEADER));
        model.epochs().channels().forEach(channel -> lines.add("channel " + channel));
        model.classes().forEach(activity -> lines.add("class " + activity));
        lines.add("lags " + model.epochs().lags());
        lines.add("kernel " + model.setting().kernel().label());
        lines.add(line("cost", model.setting().cost()));
        lines.add(line("gamma", model.setting().gamma()));
        lines.add(line("lowest", model.scaling.lowest()));
        lines.add(line("highest", model.scaling.highest()));
        lines.add(line("order", Arrays.stream(machine.label).asDoubleStream().toArray()));
        lines.add(line("counts", Arrays.stream(machine.nSV).asDoubleStream().toArray()));
        lines.add(line("offsets", machine.rho));
        Arrays.stream(machine.sv_coef).forEach(weights -> lines.add(line("weights", weights)));
        Arrays.stream(machine.SV).forEach(vector -> lines.add(line("vector", Svm.values(vector))));
        lines.add(checksum(lines));
        return String.join("\n", lines) + "\n";
    }

    /** Whether a file begins as a model does, in any version. */
    public static boolean isModel(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return decoded(in.readNBytes(2 * KIND.length())).startsWith(KIND);
        }
    }

    /** @throws BadInputException if the file is no model, is from a newer release, or is damaged */
    public static ShoeModel read(Path file) {
        List<String> lines;
        try (InputStream in = Files.newInputStream(file)) {
            lines = decoded(in.readNBytes(MOST_BYTES)).strip().lines().toList();
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException ? "no such file" : "cannot be read";
            throw new BadInputException(file + ": " + cause + "; give --model what 'shoe train' wrote", e);
        }
        if (lines.isEmpty() || !lines.get(0).startsWith(KIND)) {
            throw new BadInputException(file + ": is no shoe model; make one with 'strokewatch shoe train'");
        }
        if (!lines.get(0).equals(HEADER)) {
            throw new BadInputException(file + ": is a model of a version unknown here; use a newer Strokewatch");
        }
        String remedy = "; copy it afresh, or train again";
        if (!lines.get(lines.size() - 1).equals(checksum(lines.subList(0, lines.size() - 1)))) {
            throw new BadInputException(file + ": was changed or cut short" + remedy);
        }
        ShoeModelFile reader = new ShoeModelFile(lines);
        try {
            return reader.model();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ": near line " + reader.at + ": " + e.getMessage() + remedy, e);
        }
    }

    private ShoeModel model() {
        List<String> channels = all("channel");
        List<String> classes = all("class");
        int count = classes.size();
        require(count >= 2 && count <= ShoeData.MOST_CLASSES, "too few classes or too many");
        require(classes.stream().allMatch(ShoeData.CLASS_NAME.asMatchPredicate()), "a class has no proper name");
        Epochs epochs = new Epochs(channels, (int) numbers("lags", 1)[0]);
        Kernel kernel = Kernel.valueOf(next("kernel").toUpperCase(Locale.ROOT));
        Setting setting = new Setting(kernel, numbers("cost", 1)[0], numbers("gamma", 1)[0]);
        Scaling scaling = new Scaling(numbers("lowest", epochs.size()), numbers("highest", epochs.size()));
        svm_model machine = new svm_model();
        machine.param = Svm.parameters(setting);
        machine.nr_class = count;
        machine.label = wholes("order", count, count);
        machine.nSV = wholes("counts", count, lines.size());
        machine.l = Arrays.stream(machine.nSV).sum();
        machine.rho = numbers("offsets", count * (count - 1) / 2);
        machine.sv_coef = IntStream.range(1, count)
                .mapToObj(i -> numbers("weights", machine.l))
                .toArray(double[][]::new);
        machine.SV = IntStream.range(0, machine.l)
                .mapToObj(i -> Svm.row(numbers("vector", epochs.size())))
                .toArray(svm_node[][]::new);
        return new ShoeModel(epochs, classes, scaling, setting, machine);
    }

    private List<String> all(String key) {
        List<String> values = new ArrayList<>();
        while (lines.get(at).startsWith(key + " ")) {
            values.add(next(key));
        }
        return List.copyOf(values);
    }

    /** The checksum's line matches no key, so this never reads past the end. */
    private String next(String key) {
        require(lines.get(at).startsWith(key + " "), "expected " + key);
        return lines.get(at++).substring(key.length() + 1);
    }

    private double[] numbers(String key, int count) {
        double[] numbers = Arrays.stream(next(key).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        require(numbers.length == count && Arrays.stream(numbers).allMatch(Double::isFinite), "wrong " + key);
        return numbers;
    }

    private int[] wholes(String key, int count, int limit) {
        int[] wholes = Arrays.stream(numbers(key, count))
                .mapToInt(number -> (int) number)
                .toArray();
        require(Arrays.stream(wholes).allMatch(whole -> whole >= 0 && whole < limit), "wrong " + key);
        return wholes;
    }

    private static void require(boolean condition, String cause) {
        if (!condition) {
            throw new IllegalArgumentException(cause);
        }
    }

    private static String line(String key, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> value == (long) value ? Long.toString((long) value) : Double.toString(value))
                .collect(Collectors.joining(" ", key + " ", ""));
    }

    /** Of the lines rather than the bytes, so that it holds with any line ending. */
    private static String checksum(List<String> lines) {
        CRC32 crc = new CRC32();
        lines.forEach(line -> crc.update((line + "\n").getBytes(StandardCharsets.UTF_8)));
        return "crc32 " + Long.toHexString(crc.getValue());
    }

    private static String decoded(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).replaceFirst("^\ufeff", "");
    }
}
