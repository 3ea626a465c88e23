package org.strokewatch.recordings;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.strokewatch.recordings.Hints.DateOrder;

/**
 * Reads one column of dates and times as nanoseconds, allocating only when the day changes. The year comes first or
 * last; the fraction follows a point, a comma or, as milliseconds, a colon; AM or PM and a zone are optional. A time of
 * day alone runs on over midnight. Whether the day or the month comes first is left open until it matters.
 */
final class Dates {
    /** What {@link #parse} gives for text that is no date and time. */
    static final long INVALID = Long.MAX_VALUE;

    /** What it gives when the day changes in a way that depends on the order of day and month. */
    static final long AMBIGUOUS = Long.MAX_VALUE - 1;

    static final String ORDER_OPTION = "--date-order dmy or mdy";

    private static final long S = Origin.NANOS_PER_S;
    private static final long DAY = Origin.NANOS_PER_DAY;
    private static final long NO_DAY = Long.MIN_VALUE;

    /** Times this near each other on either side of midnight are on consecutive days. */
    private static final long MIDNIGHT_STEP = 3600 * S;

    private @Nullable DateOrder order;
    private Origin.Clock clock = Origin.Clock.NONE;
    private int[] date = {};
    private long day;
    private long lastTimeOfDay;

    private byte[] text = {};
    private int at;
    private int end;
    private int width;

    Dates(@Nullable DateOrder order) {
        this.order = order;
    }

    /** The kind of the last date. */
    Origin.Clock clock() {
        return clock;
    }

    long parse(String cell) {
        byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
        return parse(bytes, 0, bytes.length);
    }

    long parse(byte[] bytes, int from, int to) {
        text = bytes;
        at = from;
        end = to;
        int first = digits(4);
        if (at < end && text[at] == ':') {
            at = from;
            return timeAlone();
        }
        boolean yearFirst = width == 4;
        boolean dotted = take('.');
        int second = dotted || take('-') || take('/') ? digits(2) : -1;
        int third = take('.') || take('-') || take('/') ? digits(yearFirst ? 2 : 4) : -1;
        if (first < 0 || second < 0 || third < 0 || !(take('T') | take(',') | take('_') | spaces())) {
            return INVALID;
        }
        long timeOfDay = timeOfDay();
        spaces();
        boolean zoned = at < end;
        long offset = zoned ? offset() : 0;
        if (timeOfDay == INVALID || offset == INVALID) {
            return INVALID;
        }
        if (date.length == 0 || first != date[0] || second != date[1] || third != date[2]) {
            // Nobody writes the month first between dots.
            order = order == null && dotted ? DateOrder.DMY : order;
            long failure = changeDay(new int[] {first, second, third}, yearFirst, timeOfDay);
            if (failure != 0) {
                return failure;
            }
        }
        boolean open = order == null && !yearFirst && first != second;
        clock = open ? Origin.Clock.UNORDERED : zoned ? Origin.Clock.UNIVERSAL : Origin.Clock.LOCAL;
        lastTimeOfDay = timeOfDay;
        return day * DAY + timeOfDay - offset;
    }

    private long timeAlone() {
        long timeOfDay = timeOfDay();
        if (timeOfDay == INVALID || at < end || date.length > 0) {
            return INVALID;
        }
        day += lastTimeOfDay - timeOfDay > DAY / 2 ? 1 : 0;
        lastTimeOfDay = timeOfDay;
        clock = Origin.Clock.TIME_OF_DAY;
        return day * DAY + timeOfDay;
    }

    /** Moves on by the days from the last date to this one, so that settling the order shifts nothing; 0 if it can. */
    private long changeDay(int[] next, boolean yearFirst, long timeOfDay) {
        if (order == null && !yearFirst) {
            if (next[0] > 12 || next[1] > 12) {
                order = next[0] > 12 ? DateOrder.DMY : DateOrder.MDY;
            } else if (date.length > 0) {
                for (DateOrder candidate : DateOrder.values()) {
                    if (epochDay(next, candidate) - epochDay(date, candidate) == 1
                            && timeOfDay + DAY - lastTimeOfDay < MIDNIGHT_STEP) {
                        order = candidate;
                    }
                }
                if (order == null) {
                    return AMBIGUOUS;
                }
            }
        }
        long nextDay = epochDay(next, order);
        if (nextDay == NO_DAY) {
            return INVALID;
        }
        day = date.length == 0 ? nextDay : day + nextDay - epochDay(date, order);
        date = next;
        return 0;
    }

    private static long epochDay(int[] date, @Nullable DateOrder order) {
        boolean yearFirst = date[0] > 31;
        int year = yearFirst ? date[0] : date[2] < 100 ? 2000 + date[2] : date[2];
        int month = !yearFirst && order == DateOrder.MDY ? date[0] : date[1];
        int dayOfMonth = yearFirst ? date[2] : order == DateOrder.MDY ? date[1] : date[0];
        try {
            // A long holds the nanoseconds of these years.
            return year < 1900 || year > 2200
                    ? NO_DAY
                    : LocalDate.of(year, month, dayOfMonth).toEpochDay();
        } catch (DateTimeException e) {
            return NO_DAY;
        }
    }

    private long timeOfDay() {
        int hour = digits(2);
        int minute = take(':') || take('.') || take('-') ? digits(2) : -1;
        // 08:39.7 is what a spreadsheet leaves of a time: minutes and seconds.
        boolean colons = at >= 3 && text[at - 3] == ':';
        int second = take(':') || (!colons && (take('.') || take('-'))) ? digits(2) : -1;
        long nanos = 0;
        boolean millis = take(':') || take('_');
        if (millis || take('.') || take(',')) {
            int fraction = Math.max(0, digits(9));
            nanos = fraction * (long) Decimal.POWERS_OF_TEN[9 - (millis ? Math.max(3, width) : width)];
            digits(9);
        }
        spaces();
        boolean afternoon = take('P');
        if (afternoon || take('A')) {
            hour = take('M') && hour >= 0 && hour <= 12 ? hour % 12 + (afternoon ? 12 : 0) : -1;
        }
        boolean valid = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
        return valid ? (hour * 3600L + minute * 60L + second) * S + nanos : INVALID;
    }

    private long offset() {
        boolean named = take('Z') || (take('U') && take('T') && take('C')) || (take('G') && take('M') && take('T'));
        if (named && at == end) {
            return 0;
        }
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        int hours = digits(2);
        take(':');
        int minutes = Math.max(0, digits(2));
        return sign == 0 || hours < 0 || hours > 18 || at < end ? INVALID : sign * (hours * 60L + minutes) * 60 * S;
    }

    /** Takes up to so many digits; -1 if there are none. */
    private int digits(int most) {
        int value = 0;
        for (width = 0; width < most && at < end && text[at] >= '0' && text[at] <= '9'; width++) {
            value = value * 10 + text[at++] - '0';
        }
        return width == 0 ? -1 : value;
    }

    private boolean take(char expected) {
        boolean found = at < end && Character.toUpperCase(text[at]) == expected;
        at += found ? 1 : 0;
        return found;
    }

    private boolean spaces() {
        int start = at;
        while (at < end && text[at] == ' ') {
            at++;
        }
        return at > start;
    }
}
