package org.strokewatch.learning.evaluation;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.strokewatch.detection.BadInputException;

/**
 * Reads a small table with named columns as spreadsheets save it: in UTF-8, UTF-16 or Windows-1252; with commas,
 * semicolons or tabs; with title rows, blank rows and columns in any order or case.
 */
final class Sheet {
    /** About 80,000 rows of a manifest. */
    private static final int LARGEST_MIB = 4;

    private static final int MOST_TITLE_ROWS = 20;

    /** A row that is not blank. {@code place} names the file and the line. */
    record Row(String place, char separator, List<String> header, List<String> cells) {
        /** Empty if the table has no such column, or the row ends before it. */
        String cell(String column) {
            int index = header.indexOf(column);
            if (index != header.lastIndexOf(column)) {
                throw problem("two columns are named " + column + "; keep one");
            }
            return index < 0 || index >= cells.size() ? "" : cells.get(index);
        }

        /** A cell that is compared with others: in one Unicode form, and without a closing full stop. */
        String label(String column) {
            return Normalizer.normalize(cell(column), Normalizer.Form.NFKC).replaceFirst("\\.$", "");
        }

        BadInputException problem(String cause) {
            return new BadInputException(place + ": " + cause);
        }
    }

    private Sheet() {}

    /** The rows below the first one that names all the required columns. */
    static List<Row> read(Path file, List<String> required) {
        String text = decode(bytes(file));
        for (char separator : ",;\t".toCharArray()) {
            try (CsvReader<CsvRecord> csv =
                    CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text)) {
                List<String> header = List.of();
                List<Row> rows = new ArrayList<>();
                int titleRows = 0;
                for (CsvRecord record : csv) {
                    List<String> cells = record.getFields().stream()
                            .map(cell -> cell.replace('\u00a0', ' ').strip())
                            .toList();
                    if (cells.stream().allMatch(String::isEmpty)) {
                        continue;
                    }
                    if (!header.isEmpty()) {
                        rows.add(row(file + ", line " + record.getStartingLineNumber(), separator, header, cells));
                    } else if (columnNames(cells).containsAll(required)) {
                        header = columnNames(cells);
                    } else if (++titleRows > MOST_TITLE_ROWS) {
                        break;
                    }
                }
                if (!header.isEmpty()) {
                    return rows;
                }
            } catch (CsvParseException | IOException e) {
                throw new BadInputException(file + ": not a CSV table; save it as CSV", e);
            }
        }
        throw new BadInputException(file + ": no header row names the columns " + String.join(" and ", required)
                + "; a manifest is CSV that begins with file,subject,truth,side,onset_s");
    }

    private static Row row(String place, char separator, List<String> header, List<String> cells) {
        Row row = new Row(place, separator, header, cells);
        if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw row.problem(cells.size() + " cells under a header of " + header.size()
                    + "; put quotes around a cell that holds the separator");
        }
        return row;
    }

    /** "Onset (s)" is onset_s. */
    private static List<String> columnNames(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}]+", " ")
                        .strip()
                        .replace(' ', '_'))
                .toList();
    }

    private static byte[] bytes(Path file) {
        int largest = LARGEST_MIB << 20;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(largest + 1);
            if (bytes.length > largest) {
                throw new BadInputException(
                        file + ": over " + LARGEST_MIB + " MiB, too large for a manifest; is it a recording?");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1)) {
            return new String(bytes, UTF_16);
        }
        if (bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0)) {
            return new String(bytes, bytes[0] == 0 ? UTF_16BE : UTF_16LE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().replace("\ufeff", "");
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
