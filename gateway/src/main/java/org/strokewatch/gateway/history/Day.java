package org.strokewatch.gateway.history;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.strokewatch.safety.clock.NightHours;

/**
 * One night with the day around it: from noon to noon, or from bedtime to bedtime for someone who sleeps through noon.
 * It has 23 or 25 hours when summer time begins or ends.
 *
 * @param date the one on which it begins
 */
record Day(LocalDate date, NightHours hours) {
    static Day holding(long timeS, NightHours hours) {
        Day day = new Day(LocalDate.ofInstant(Instant.ofEpochSecond(timeS), hours.zone()), hours);
        return timeS < day.whole().fromS() ? day.plus(-1) : day;
    }

    Day plus(int days) {
        return new Day(date.plusDays(days), hours);
    }

    Span whole() {
        return new Span(unixS(date, turn()), unixS(date.plusDays(1), turn()));
    }

    Span night() {
        LocalDate starts = hours.start().isBefore(turn()) ? date.plusDays(1) : date;
        LocalDate ends = hours.end().isAfter(hours.start()) ? starts : starts.plusDays(1);
        return new Span(unixS(starts, hours.start()), unixS(ends, hours.end()));
    }

    private LocalTime turn() {
        boolean started = hours.start().isBefore(LocalTime.NOON);
        boolean notEnded = hours.end().isAfter(LocalTime.NOON);
        boolean inBedAtNoon = hours.start().isBefore(hours.end()) ? started && notEnded : started || notEnded;
        return inBedAtNoon ? hours.start() : LocalTime.NOON;
    }

    private long unixS(LocalDate on, LocalTime time) {
        return on.atTime(time).atZone(hours.zone()).toEpochSecond();
    }
}
