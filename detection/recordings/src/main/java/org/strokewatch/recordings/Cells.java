package org.strokewatch.recordings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.strokewatch.detection.BadInputException;

/**
 * A cursor over the lines and cells of comma-separated text. Reading is most of the cost of a replay, so numbers are
 * parsed in one pass over the bytes, with no allocation; a CSV library would make a string of each. The buffer holds
 * whole lines up to {@code linesEnd}, so a scan stops at a line break and needs no other bound. Lines end in LF, CRLF
 * or CR. A cell may be quoted, but may not span lines.
 */
final class Cells implements AutoCloseable {
    /** Hundreds of times a real row, and small enough that a file with no line breaks is refused at once. */
    static final int MAX_LINE_BYTES = 1 << 16;

    private static final byte SEPARATOR = ',';
    private static final int LONGEST_QUOTATION = 60;

    /** Up to 15 digits and these powers are exact in a double, so their quotient is correctly rounded. */
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    /** As many digits as a long holds. From 16 on, the result may be off by one unit in a double's last place. */
    private static final int MAX_FAST_DIGITS = 18;

    private static final Pattern DECIMAL = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

    private final String file;
    private final InputStream in;
    private final byte[] buffer = new byte[MAX_LINE_BYTES + 1];
    private int filled;
    private int linesEnd;
    private int position;
    private int cellStart;
    private boolean moreCells;
    private long line;

    /** @param file the name that messages give */
    Cells(String file, InputStream in) {
        this.file = file;
        this.in = in;
    }

    /** Moves to the start of the next line that is not blank; false at the end of the file. */
    boolean nextLine() {
        do {
            boolean afterCarriageReturn = false;
            if (line > 0 && position < linesEnd) {
                while (!isLineBreak(buffer[position])) {
                    position++;
                }
                afterCarriageReturn = buffer[position++] == '\r';
            }
            line++;
            if (position == linesEnd && !fill()) {
                return false;
            }
            if (afterCarriageReturn && buffer[position] == '\n' && ++position == linesEnd && !fill()) {
                return false;
            }
            while (buffer[position] == ' ') {
                position++;
            }
        } while (isLineBreak(buffer[position]));
        moreCells = true;
        return true;
    }

    /** Whether this line has a further cell. */
    boolean hasCell() {
        return moreCells;
    }

    /**
     * Takes the next cell as a finite number, or NaN if it is empty.
     *
     * @param column its name, for the message if it is neither
     */
    double number(String column) {
        byte[] bytes = buffer;
        int at = position;
        cellStart = at;
        boolean negative = bytes[at] == '-';
        if (negative) {
            at++;
        }
        int firstDigit = at;
        long mantissa = 0;
        int digit;
        for (; (digit = bytes[at] - '0') >= 0 && digit <= 9; at++) {
            mantissa = mantissa * 10 + digit;
        }
        int digits = at - firstDigit;
        int decimals = 0;
        if (bytes[at] == '.') {
            int firstDecimal = ++at;
            for (; (digit = bytes[at] - '0') >= 0 && digit <= 9; at++) {
                mantissa = mantissa * 10 + digit;
            }
            decimals = at - firstDecimal;
            digits += decimals;
        }
        if (digits == 0 || digits > MAX_FAST_DIGITS || !endsCell(bytes[at])) {
            return unusualNumber(column);
        }
        endCell(at);
        return (negative ? -mantissa : mantissa) / POWERS_OF_TEN[decimals];
    }

    /** Takes the next cell as text, without its quotes and the spaces around it. */
    String text() {
        skip();
        return textAt(cellStart);
    }

    /** Passes over the next cell, and returns a mark by which it can be read until the line is left. */
    int skip() {
        cellStart = position;
        endCell(endOf(position));
        return cellStart;
    }

    /** Whether the marked cell is exactly these bytes. */
    boolean equalsAt(int mark, byte[] text) {
        return Arrays.equals(buffer, mark, endOf(mark), text, 0, text.length);
    }

    String textAt(int mark) {
        String text = new String(buffer, mark, endOf(mark) - mark, StandardCharsets.UTF_8).strip();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1).strip() : text;
    }

    /** The cell that was taken last, as a message quotes it. */
    String quoteLast() {
        return quote(textAt(cellStart));
    }

    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text) + "'";
    }

    BadInputException badLine(String cause) {
        return new BadInputException(file + ": line " + line + ": " + cause);
    }

    BadInputException badFile(String cause) {
        return new BadInputException(file + ": " + cause);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty cells, and the rare spellings, which may allocate: quotes, spaces, a plus, exponents, many digits. */
    private double unusualNumber(String column) {
        if (endsCell(buffer[position])) {
            endCell(position);
            return Double.NaN;
        }
        String text = text();
        if (text.isEmpty()) {
            return Double.NaN;
        }
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw badLine(column + " is " + quote(text) + ", not a number; leave a missing sample's cells empty");
        }
        return value;
    }

    private int endOf(int start) {
        int at = start;
        for (boolean quoted = false; quoted ? !isLineBreak(buffer[at]) : !endsCell(buffer[at]); at++) {
            quoted ^= buffer[at] == '"';
        }
        return at;
    }

    private void endCell(int end) {
        moreCells = buffer[end] == SEPARATOR;
        position = moreCells ? end + 1 : end;
    }

    /** Reads until the buffer holds a whole line; false if there is none left. */
    private boolean fill() {
        filled -= linesEnd;
        System.arraycopy(buffer, linesEnd, buffer, 0, filled);
        position = 0;
        linesEnd = 0;
        while (true) {
            if (filled == buffer.length) {
                throw badLine("longer than " + MAX_LINE_BYTES + " bytes; a recording has one sample on each line");
            }
            int searched = filled;
            int count = read();
            if (count >= 0) {
                filled += count;
            } else if (filled > 0) {
                buffer[filled++] = '\n';
            } else {
                return false;
            }
            for (int at = filled; at > searched; at--) {
                if (isLineBreak(buffer[at - 1])) {
                    linesEnd = at;
                    return true;
                }
            }
        }
    }

    private int read() {
        try {
            return in.read(buffer, filled, buffer.length - filled);
        } catch (IOException e) {
            throw badLine(Bytes.cause(e));
        }
    }

    private static boolean endsCell(byte b) {
        return b == SEPARATOR || isLineBreak(b);
    }

    private static boolean isLineBreak(byte b) {
        return b == '\n' || b == '\r';
    }
}
