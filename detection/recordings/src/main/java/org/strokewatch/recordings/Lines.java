package org.strokewatch.recordings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.strokewatch.detection.BadInputException;

/**
 * A cursor over the lines of a text, which end in LF, CRLF or CR. The buffer holds whole lines up to {@code linesEnd},
 * so a scan of it stops at a line break and needs no other bound.
 */
class Lines implements AutoCloseable {
    /** Above the longest that a file with ordinary names is refused with. */
    private static final int LONGEST_CAUSE = 600;

    /** Hundreds of times a real row, and small enough that a file with no line breaks is refused at once. */
    static final int MAX_LINE_BYTES = 1 << 16;

    private static final int CAPACITY = MAX_LINE_BYTES + 1;

    /** A scan may load a whole long from a line break on. */
    final byte[] buffer = new byte[CAPACITY + Long.BYTES];

    int position;
    int lineStart;

    private final String file;
    private final InputStream in;
    private int filled;
    private int linesEnd;
    private long line;

    /** @param file the name that messages give */
    Lines(String file, InputStream in) {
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
            // MS-DOS ends a text with 0x1a.
            while (buffer[position] == ' ' || buffer[position] == 0x1a) {
                position++;
            }
        } while (isLineBreak(buffer[position]));
        lineStart = position;
        return true;
    }

    /** This line's number, from 1. */
    final long line() {
        return line;
    }

    final String wholeLine() {
        int end = lineStart;
        while (!isLineBreak(buffer[end])) {
            end++;
        }
        return new String(buffer, lineStart, end - lineStart, StandardCharsets.UTF_8);
    }

    final BadInputException badLine(String cause) {
        return badLine(line, cause);
    }

    final BadInputException badLine(long number, String cause) {
        return badFile("line " + number + ": " + cause);
    }

    /** A cause may hold a column's name, of any length. Its middle goes, so that the place and the remedy stay. */
    final BadInputException badFile(String cause) {
        String brief = cause.length() <= LONGEST_CAUSE
                ? cause
                : cause.substring(0, LONGEST_CAUSE / 2) + "..." + cause.substring(cause.length() - LONGEST_CAUSE / 2);
        return new BadInputException(file + ": " + brief);
    }

    @Override
    public final void close() {
        Bytes.close(in);
    }

    static boolean isLineBreak(byte b) {
        return b == '\n' || b == '\r';
    }

    /** Reads until the buffer holds a whole line; false if there is none left. */
    private boolean fill() {
        filled -= linesEnd;
        System.arraycopy(buffer, linesEnd, buffer, 0, filled);
        position = 0;
        linesEnd = 0;
        while (true) {
            if (filled == CAPACITY) {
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
            return in.read(buffer, filled, CAPACITY - filled);
        } catch (IOException e) {
            throw badLine(Bytes.cause(e));
        }
    }
}
