package dev.vestnik.clean.date;

import dev.vestnik.clean.Characters;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.HouseStyle.DateOrder;
import dev.vestnik.model.rules.WordList;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the day of a date, in digits or with an English or Russian month. */
public final class Days {
    private static final WordList MONTH_NAMES = WordList.named("dates", "months");
    private static final List<WordList> MONTHS =
            MONTH_NAMES.rows().stream().map(WordList::of).toList();

    public static final String MONTH = MONTH_NAMES.regex();

    /** Regular expressions for the Russian word for "year" that follows the number, in full and abbreviated. */
    public static final String YEAR = WordList.named("dates", "year").exactRegex();

    public static final String YEAR_SHORT =
            WordList.named("dates", "year-short").exactRegex();

    private static final Pattern FILLER = Pattern.compile("(?<!\\p{L})(?:"
            + WordList.named("dates", "weekdays").exactRegex() + "|"
            + WordList.named("dates", "fillers").exactRegex()
            + "|(?<=\\d)(?:st|nd|rd|th))(?!\\p{L})\\.?|[,|]|(?<![^ ])[—–-](?![^ ])");

    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-./])(\\d\\d?)\\2(\\d\\d?)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-./])(\\d\\d?)\\2(\\d{4})");
    private static final Pattern ANY_YEAR_LAST = Pattern.compile("(\\d\\d?)([-./])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
    private static final Pattern DAY_AND_MONTH =
            Pattern.compile("(?<day>\\d\\d?)[ -]?(?<month>" + MONTH + ")\\.?[ -]?(?<year>\\d{4}|\\d\\d)");
    private static final Pattern MONTH_AND_DAY =
            Pattern.compile("(?<month>" + MONTH + ")\\.? (?<day>\\d\\d?) (?<year>\\d{4})");

    private Days() {}

    static LocalDate read(String text, HouseStyle style) throws Dates.Invalid {
        String day = withoutFiller(text);
        Matcher digits = YEAR_FIRST.matcher(day);
        if (digits.matches()) {
            return date(number(digits, 1), number(digits, 3), number(digits, 4));
        }
        if (digits.usePattern(YEAR_LAST).matches()) {
            boolean dayFirst = digits.group(2).equals(".") || isDayFirst(number(digits, 1), number(digits, 3), style);
            return date(number(digits, 4), number(digits, dayFirst ? 3 : 1), number(digits, dayFirst ? 1 : 3));
        }
        Matcher named = named(day).orElseThrow(Days::unknownSpelling);
        return date(year(named.group("year")), month(named.group("month")), Integer.parseInt(named.group("day")));
    }

    /**
     * The latest date that the text may mean; empty if it does not look like a date. Day and month are tried both ways
     * round unless their order is known and gives a possible date. 31 September rolls over to 1 October.
     */
    static Optional<LocalDate> latest(String text, HouseStyle style) {
        String day = withoutFiller(text);
        Matcher digits = YEAR_FIRST.matcher(day);
        if (digits.matches()) {
            return latest(number(digits, 1), number(digits, 4), number(digits, 3), DateOrder.DAY_FIRST);
        }
        if (digits.usePattern(ANY_YEAR_LAST).matches()) {
            DateOrder order = digits.group(2).equals(".") ? DateOrder.DAY_FIRST : style.dateOrder();
            return latest(year(digits.group(4)), number(digits, 1), number(digits, 3), order);
        }
        return named(day)
                .flatMap(named -> runningOn(
                        year(named.group("year")), month(named.group("month")), Integer.parseInt(named.group("day"))));
    }

    private static Optional<LocalDate> latest(int year, int first, int second, @Nullable DateOrder order) {
        Optional<LocalDate> dayFirst = runningOn(year, second, first);
        Optional<LocalDate> monthFirst = runningOn(year, first, second);
        if (order == null) {
            return Stream.concat(dayFirst.stream(), monthFirst.stream()).max(Comparator.naturalOrder());
        }
        return order == DateOrder.DAY_FIRST ? dayFirst.or(() -> monthFirst) : monthFirst.or(() -> dayFirst);
    }

    private static Optional<LocalDate> runningOn(int year, int month, int day) {
        return month < 1 || month > MONTHS.size()
                ? Optional.empty()
                : Optional.of(LocalDate.of(year, month, 1).plusDays(day - 1L));
    }

    private static String withoutFiller(String text) {
        return YEAR_FIRST.matcher(text.strip()).matches()
                ? text.strip()
                : Characters.line(FILLER.matcher(text).replaceAll(" "));
    }

    private static Optional<Matcher> named(String day) {
        return Stream.of(DAY_AND_MONTH, MONTH_AND_DAY)
                .map(spelling -> spelling.matcher(day))
                .filter(Matcher::matches)
                .findFirst();
    }

    static Dates.Invalid unknownSpelling() {
        return new Dates.Invalid("date-spelling");
    }

    private static boolean isDayFirst(int first, int second, HouseStyle style) throws Dates.Invalid {
        if (style.dateOrder() != null) {
            return style.dateOrder() == DateOrder.DAY_FIRST;
        }
        if (first <= 12 && second <= 12 && first != second) {
            throw new Dates.Invalid("date-ambiguous", style.advice("set-date-order", "date-order"));
        }
        return first > 12;
    }

    /** Reads a year. RFC 822 allows two digits, which RFC 2822 reads as 1950 to 2049. */
    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : year + (year < 50 ? 2000 : 1900);
    }

    private static int month(String name) {
        return 1
                + IntStream.range(0, MONTHS.size())
                        .filter(i -> MONTHS.get(i).has(name))
                        .findFirst()
                        .orElseThrow();
    }

    private static LocalDate date(int year, int month, int day) throws Dates.Invalid {
        if (year < 1900) {
            throw new Dates.Invalid("date-placeholder");
        }
        return LocalDate.of(year, month, day);
    }

    private static int number(Matcher digits, int group) {
        return Integer.parseInt(digits.group(group));
    }
}
