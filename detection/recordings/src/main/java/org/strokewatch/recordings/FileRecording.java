package org.strokewatch.recordings;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import org.strokewatch.detection.BadInputException;

/** A recording that is one file. */
interface FileRecording extends Recording {
    /** Detection's filters and the shape of a fall need 10 Hz; a sensor set to that may run a little slow. */
    double MIN_DETECTION_HZ = 9.5;

    /** Opens a file of any format, which is known by its content. */
    static FileRecording open(Path file, Hints hints) {
        InputStream in = Bytes.open(file);
        try {
            Preview preview = new Preview(file.toString(), in);
            if (preview.startsWith("MD\u00fc")) {
                return new AxivityRecording(preview).started();
            }
            if (preview.startsWith("Device Identity")) {
                return new GeneActivRecording(preview).started();
            }
            if (preview.startsWith("PK\3\4") || preview.startsWith("\u00d0\u00cf\u0011\u00e0")) {
                throw new BadInputException(file + ": this is a zip archive, a workbook or a .gt3x file; unpack it, or"
                        + " export the raw acceleration as CSV");
            }
            return new CsvRecording(preview, hints);
        } catch (RuntimeException e) {
            Bytes.close(in);
            throw e;
        }
    }

    String file();

    Origin origin();

    /** The rate at the start of the file; NaN if it cannot be told. */
    double rateHz();

    @Override
    default Recording forDetection() {
        if (rateHz() < MIN_DETECTION_HZ) {
            close();
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s: the rate is %.3g Hz, and detection needs 10 Hz; record faster or, if the times are misread,"
                            + " give --time-unit or --rate",
                    file(),
                    rateHz()));
        }
        return this;
    }
}
