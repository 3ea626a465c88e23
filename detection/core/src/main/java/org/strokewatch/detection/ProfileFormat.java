package org.strokewatch.detection;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.strokewatch.detection.activity.ActivityModel;
import org.strokewatch.detection.activity.BadLineException;
import org.strokewatch.detection.activity.SaxPatterns;
import org.strokewatch.detection.adaptive.Baseline;
import org.strokewatch.detection.gffsm.FuzzyMachine;
import org.strokewatch.detection.gffsm.Inference;

/**
 * A profile as text: a version, sections that each part writes and reads for itself, and a last line with a checksum.
 * Line ends, spacing, blank lines and comments do not count, so an editor does no harm by saving the file.
 */
final class ProfileFormat {
    /** In bytes or characters. Some hundred times the size of a full profile. */
    static final int LARGEST = 1 << 20;

    private static final int VERSION = 1;
    private static final String NAME = "strokewatch-profile";
    private static final Pattern HEADER = Pattern.compile(NAME + " ([1-9]\\d{0,8})");
    private static final Pattern ACTIVITY = Pattern.compile("\\[activity (left|right) ([a-z0-9-]+)]");
    private static final String BASELINE = "[baseline]";
    private static final String END = "[end ";
    private static final String REMEDY = "; restore a copy, or calibrate again";
    /** A cause may quote the file, whose lines can be of any length. */
    private static final int LONGEST_CAUSE = 200;

    private record Line(int number, String text) {}

    private final String source;

    private ProfileFormat(String source) {
        this.source = source;
    }

    static String text(Profile profile) {
        StringBuilder text = new StringBuilder(NAME + " " + VERSION + "\n");
        text.append("# Learned by Strokewatch. The last line is a checksum: only comments may be edited.\n");
        for (Side side : Side.values()) {
            profile.activity(side)
                    .ifPresent(model ->
                            append(text, "[activity " + side.label() + " " + model.method() + "]", model.text()));
        }
        if (profile.hasBaseline()) {
            append(text, BASELINE, profile.baseline().text());
        }
        return text + "\n" + endOf(lines(text.toString())) + "\n";
    }

    static Profile parse(String source, String text) {
        if (text.length() > LARGEST) {
            throw tooLarge(source);
        }
        return new ProfileFormat(source).parse(lines(text));
    }

    /**
     * Reads the text of a model. A new method is one more case here.
     *
     * @throws IllegalArgumentException with the cause; a {@link BadLineException} if one line is to blame
     */
    static ActivityModel model(String method, String text) {
        return switch (method) {
            case SaxPatterns.METHOD -> SaxPatterns.parse(text);
            case FuzzyMachine.METHOD -> FuzzyMachine.parse(Inference.BLENDED, text);
            case FuzzyMachine.BOOSTED_METHOD -> FuzzyMachine.parse(Inference.SINGLE_WINNER, text);
            default ->
                throw new IllegalArgumentException("the method " + method + " is unknown; a newer release may have it");
        };
    }

    static BadInputException tooLarge(String source) {
        return new BadInputException(source + ": over 1 MB, so not a profile; name a file that calibrate wrote");
    }

    private Profile parse(List<Line> lines) {
        checkFrame(lines);
        int end = lines.size() - 1;
        Profile profile = Profile.empty();
        int start = 1;
        while (start < end) {
            int next = start + 1;
            while (next < end && !lines.get(next).text().startsWith("[")) {
                next++;
            }
            profile = withSection(profile, lines.get(start), lines.subList(start + 1, next));
            start = next;
        }
        // Checked last, because the sections can say which line is wrong and the checksum cannot.
        if (!lines.get(end).text().equals(endOf(lines.subList(0, end)))) {
            throw damaged(lines.get(end), "the checksum does not match, so the profile was edited or damaged");
        }
        return profile;
    }

    private void checkFrame(List<Line> lines) {
        if (lines.isEmpty()) {
            throw damaged(new Line(1, ""), "the profile is empty");
        }
        Line first = lines.get(0);
        Matcher header = HEADER.matcher(first.text());
        if (!header.matches() && !first.text().startsWith("\0") && !(NAME + " ").startsWith(first.text())) {
            throw refusal(first, "not a profile, which begins with \"" + NAME + "\"; name a file that calibrate wrote");
        }
        if (header.matches() && Integer.parseInt(header.group(1)) > VERSION) {
            throw refusal(
                    first,
                    "the profile has version " + header.group(1) + " and this release reads up to " + VERSION
                            + "; upgrade Strokewatch, or calibrate again");
        }
        for (Line line : lines) {
            if (line.text().contains("\0")) {
                throw damaged(line, "zero bytes in place of text, as after a power cut");
            }
        }
        Line last = lines.get(lines.size() - 1);
        if (!(last.text().startsWith(END) && last.text().endsWith("]"))) {
            throw damaged(last, "the profile does not close with its [end] line, so it may have been cut short");
        }
    }

    private Profile withSection(Profile profile, Line title, List<Line> body) {
        try {
            Matcher activity = ACTIVITY.matcher(title.text());
            if (activity.matches()) {
                Side side = activity.group(1).equals(Side.LEFT.label()) ? Side.LEFT : Side.RIGHT;
                if (profile.activity(side).isPresent()) {
                    throw damaged(title, "a second activity model for the " + side.label() + " wrist");
                }
                return profile.withActivity(side, model(activity.group(2), joined(body)));
            }
            if (!title.text().equals(BASELINE)) {
                throw damaged(title, "expected an [activity] or [baseline] section, not \"" + title.text() + "\"");
            }
            if (profile.hasBaseline()) {
                throw damaged(title, "a second baseline");
            }
            return profile.withBaseline(Baseline.parse(joined(body)));
        } catch (BadLineException e) {
            throw damaged(body.get(e.index()), String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw damaged(title, "in this section, " + e.getMessage());
        }
    }

    private BadInputException damaged(Line line, String cause) {
        String brief = cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause;
        return refusal(line, brief.replaceAll("\\p{Cc}", "?") + REMEDY);
    }

    private BadInputException refusal(Line line, String message) {
        return new BadInputException(source + ", line " + line.number() + ": " + message);
    }

    private static void append(StringBuilder text, String title, String body) {
        text.append('\n').append(title).append('\n').append(body.strip()).append('\n');
    }

    /** The lines that count, each with single spaces. */
    private static List<Line> lines(String text) {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String raw : text.replace("\uFEFF", "").lines().toList()) {
            number++;
            String line = raw.replaceAll("\\h+", " ").strip();
            if (!line.isEmpty() && (!line.startsWith("#") || line.contains("\0"))) {
                lines.add(new Line(number, line));
            }
        }
        return lines;
    }

    private static String joined(List<Line> lines) {
        return lines.stream().map(line -> line.text() + "\n").collect(Collectors.joining());
    }

    private static String endOf(List<Line> lines) {
        CRC32 checksum = new CRC32();
        checksum.update(joined(lines).getBytes(StandardCharsets.UTF_8));
        return END + HexFormat.of().toHexDigits((int) checksum.getValue()) + "]";
    }
}
