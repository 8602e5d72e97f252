package io.beltmix.client.text;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times as people and spreadsheets write them, and never guesses where one could mean two things. */
public final class Times {
    private static final Pattern CLOCK =
            Pattern.compile("(?:^|(?<=[ T,]))(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
                    + " ?([AP]M)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?$");
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-./])(\\d{1,2})\\2(\\d{1,4})");
    private static final Pattern DAY_AND_NAME = Pattern.compile("(\\d{1,2})[-. ]+([A-Z]{3,9})[-., ]+(\\d{4}|\\d\\d)");
    private static final Pattern NAME_AND_DAY = Pattern.compile("([A-Z]{3,9})[. ]+(\\d{1,2})[, ]+(\\d{4})");
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

    private final ZoneId zone;
    private final @Nullable DateOrder order;

    /** What comes first in a date such as 01/02/2026. */
    public enum DateOrder {
        DMY,
        MDY
    }

    public Times(ZoneId zone, @Nullable DateOrder order) {
        this.zone = zone;
        this.order = order;
    }

    public static String text(Instant time) {
        return time.equals(Instant.EPOCH) ? "the beginning" : SHOWN.format(time.atZone(ZoneId.systemDefault()));
    }

    /** The order that a date gives away by a number above 12, if it does. */
    public static @Nullable DateOrder orderShownBy(String text) {
        Matcher date = NUMERIC.matcher(text);
        if (!date.lookingAt() || date.group(1).length() > 2) {
            return null;
        }
        if (Integer.parseInt(date.group(1)) > 12) {
            return DateOrder.DMY;
        }
        return Integer.parseInt(date.group(3)) > 12 ? DateOrder.MDY : null;
    }

    /** A date with a time of day. */
    public Instant parse(String text) {
        String clean = text.strip().toUpperCase(Locale.ROOT).replaceAll("\\s+", " ");
        Matcher clock = CLOCK.matcher(clean);
        try {
            if (!clock.find()) {
                throw new DateTimeException("no time of day");
            }
            LocalDate date = date(clean.substring(0, clock.start()).replaceAll("(?<=\\d)[ T,]+$", ""), text);
            LocalDateTime local = time(date, clock);
            Instant time = local.toInstant(offset(clock.group(6), local, text));
            if (time.isBefore(Instant.EPOCH) || date.getYear() > 9998) {
                throw new DateTimeException("out of range");
            }
            return time;
        } catch (DateTimeException unreadable) {
            throw new BadInputException(
                    "'" + text + "' is not a date with a time of day. Write it like 2026-03-01 06:00.", unreadable);
        }
    }

    /** The same time of day, a day later. */
    public Instant nextDay(Instant time) {
        return time.atZone(zone).plusDays(1).toInstant();
    }

    private LocalDate date(String date, String text) {
        Matcher parts = DAY_AND_NAME.matcher(date);
        if (parts.matches()) {
            return LocalDate.of(year(parts.group(3)), month(parts.group(2)), number(parts.group(1)));
        }
        if (parts.usePattern(NAME_AND_DAY).matches()) {
            return LocalDate.of(year(parts.group(3)), month(parts.group(1)), number(parts.group(2)));
        }
        if (!parts.usePattern(NUMERIC).matches()) {
            throw new DateTimeException("no date");
        }
        int first = number(parts.group(1));
        int second = number(parts.group(3));
        if (parts.group(1).length() == 4) {
            return LocalDate.of(first, second, number(parts.group(4)));
        }
        DateOrder known = order != null ? order : orderShownBy(date);
        if (known == null && first != second && !parts.group(2).equals(".")) {
            throw new BadInputException("In '" + text + "' the day or the month could come first. "
                    + "Write it like 2026-03-01 06:00, or give --date-order dmy or mdy.");
        }
        int year = year(parts.group(4));
        return known == DateOrder.MDY ? LocalDate.of(year, first, second) : LocalDate.of(year, second, first);
    }

    private static LocalDateTime time(LocalDate date, Matcher clock) {
        int hour = number(clock.group(1));
        if (clock.group(5) != null && hour <= 12) {
            hour = hour % 12 + (clock.group(5).equals("PM") ? 12 : 0);
        }
        int minute = number(clock.group(2));
        int second = number(clock.group(3));
        if (hour == 24 && minute == 0 && second == 0) {
            return date.plusDays(1).atStartOfDay();
        }
        int nanos = clock.group(4) == null ? 0 : number((clock.group(4) + "00000000").substring(0, 9));
        return date.atTime(LocalTime.of(hour, minute, second, nanos));
    }

    private ZoneOffset offset(@Nullable String written, LocalDateTime local, String text) {
        if (written != null) {
            return Character.isLetter(written.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(written);
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new BadInputException("'" + text + "' falls in the hour when the clocks change in " + zone
                    + ". Add its offset, like +01:00.");
        }
        return offsets.get(0);
    }

    private static Month month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("no month"));
    }

    private static int year(String digits) {
        return number(digits) + (digits.length() == 2 ? 2000 : 0);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
