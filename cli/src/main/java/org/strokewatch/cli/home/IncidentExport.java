package org.strokewatch.cli.home;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.strokewatch.cli.terminal.Terminal;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.detection.Detection;
import org.strokewatch.detection.DetectionSettings;
import org.strokewatch.detection.SampleSink;
import org.strokewatch.detection.Side;
import org.strokewatch.detection.Suspicion;
import org.strokewatch.gateway.history.KeptIncident;
import org.strokewatch.messages.Event;

/**
 * Writes one kept incident as a recording whose time starts at 0. It runs the detector over what it writes, so that it
 * can say whether {@code replay} will find the suspicion again.
 */
final class IncidentExport {
    private static final int TIME_DECIMALS = 4;
    /** Enough to tell the bracelets' steps of 1/4096 g apart. */
    private static final int G_DECIMALS = 5;
    /** Likewise their steps of 1/64 Pa. */
    private static final int HPA_DECIMALS = 4;
    /** A reading of pressure goes on the row of its wrist's next sample, if that comes so soon. */
    private static final double PRESSURE_WAITS_S = 1;

    private static final String HEADER =
            "time,left_x,left_y,left_z,right_x,right_y,right_z,left_pressure_hpa,right_pressure_hpa\n";

    private final KeptIncident incident;
    private final List<Suspicion> found = new ArrayList<>();
    private final Detection detection = new Detection(DetectionSettings.defaults(), found::add);
    private final String[] cells = {"", ""};
    private final String[] pressureCells = {"", ""};
    private final double[] waitingHpa = new double[2];
    private final double[] waitingSinceS = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private double firstS = Double.NaN;
    private double rowS;

    IncidentExport(KeptIncident incident) {
        this.incident = incident;
    }

    /** Only its owner can read the file, and none is left if the writing fails. */
    void writeNew(Path file) throws IOException {
        try {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(file + ": exists already; give --out a new name", e);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be created; give --out a folder that you may write to", e);
        }
        try (Writer writer = Files.newBufferedWriter(file)) {
            write(writer);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }

    void write(Writer writer) throws IOException {
        try {
            incident.play(new SampleSink() {
                @Override
                public void sample(Side side, double timeS, double x, double y, double z) {
                    addSample(writer, side, timeS, x, y, z);
                }

                @Override
                public void pressure(Side side, double timeS, double hectopascals) {
                    waitingHpa[side.ordinal()] = hectopascals;
                    waitingSinceS[side.ordinal()] = timeS;
                }
            });
            if (Double.isNaN(firstS)) {
                String why = incident.whole() ? "the bracelets sent none then" : "it is damaged before the first";
                throw new BadInputException(incident.file() + ": holds no samples; " + why);
            }
            endRow(writer);
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        detection.finish();
    }

    /** What its user should know, once it is written. */
    List<String> notes() {
        Event event = incident.event();
        List<String> notes = new ArrayList<>();
        notes.add((event.details().getBoolean("simulated", false) ? "Simulated incident " : "Incident ")
                + event.incident() + ": " + Terminal.clock(rowS) + " of samples. It began at "
                + Terminal.clock(Math.max(0, -firstS)) + ".");
        if (!incident.whole()) {
            notes.add(incident.file() + " is damaged or cut short. What came before that place was exported.");
        }
        if (event.kind().equals("sos")) {
            notes.add("It was a press of the button, which replay cannot find.");
            return notes;
        }
        notes.add(found.stream()
                .filter(each -> each.kind().label().equals(event.kind()))
                .filter(each ->
                        each.kind() == Suspicion.Kind.FALL || each.sideLabel().equals(event.side()))
                .min((a, b) -> Double.compare(Math.abs(a.timeS() + firstS), Math.abs(b.timeS() + firstS)))
                .map(each -> "Replay finds " + event.kind() + " again, at " + Terminal.clock(each.timeS()) + ".")
                .orElse("Replay does not find it again with its defaults: the gateway knew more of the wearer than"
                        + " these samples hold. Give replay the gateway's --profile and --sensitivity."));
        return notes;
    }

    /** Both wrists share a row when they share its time. */
    private void addSample(Writer writer, Side side, double timeS, double x, double y, double z) {
        if (Double.isNaN(firstS)) {
            firstS = timeS;
            put(writer, HEADER);
        }
        double atS = rounded(timeS - firstS, TIME_DECIMALS);
        if (atS > rowS) {
            endRow(writer);
            rowS = atS;
        }
        if (atS == rowS && cells[side.ordinal()].isEmpty()) {
            cells[side.ordinal()] = text(x, G_DECIMALS) + "," + text(y, G_DECIMALS) + "," + text(z, G_DECIMALS);
            detection.sample(side, atS, rounded(x, G_DECIMALS), rounded(y, G_DECIMALS), rounded(z, G_DECIMALS));
            if (timeS - waitingSinceS[side.ordinal()] <= PRESSURE_WAITS_S) {
                waitingSinceS[side.ordinal()] = Double.NEGATIVE_INFINITY;
                pressureCells[side.ordinal()] = text(waitingHpa[side.ordinal()], HPA_DECIMALS);
                detection.pressure(side, atS, rounded(waitingHpa[side.ordinal()], HPA_DECIMALS));
            }
        }
    }

    private void endRow(Writer writer) {
        StringBuilder row = new StringBuilder(text(rowS, TIME_DECIMALS));
        for (int side = 0; side < cells.length; side++) {
            row.append(',').append(cells[side].isEmpty() ? ",," : cells[side]);
            cells[side] = "";
        }
        for (int side = 0; side < pressureCells.length; side++) {
            row.append(',').append(pressureCells[side]);
            pressureCells[side] = "";
        }
        put(writer, row.append('\n').toString());
    }

    private static void put(Writer writer, String text) {
        try {
            writer.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double rounded(double value, int decimals) {
        return Math.round(value * Math.pow(10, decimals)) / Math.pow(10, decimals);
    }

    private static String text(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
    }
}
