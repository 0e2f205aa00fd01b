package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column, or of a header, as weeks or dates. The other cells settle whether 03/04 is in March or April. */
final class WhenReader {
    static final int DAYS_IN_A_WEEK = 7;

    private static final Pattern WEEK = Pattern.compile(
            "(?i)(?:(?:week|wk|w|woche|kw|semaine|semana|settimana|sem|vecka|uke|uge)[ ._-]*)?(\\d{1,3})(?:\\.0+)?(?: ?(?:weeks?|wks?|w))?");

    /** A number from the year 1990 on is a date that has lost its format. */
    private static final int FIRST_DAY = 32_874;

    private static final int LAST_DAY = 73_050;

    /** A number of weeks, or else Excel's number of a day. */
    record When(int value, boolean isDate) {
        /** The week, counted from 1 at the day {@code start}. */
        int week(int start) {
            return isDate ? Math.floorDiv(value - start, DAYS_IN_A_WEEK) + 1 : value;
        }
    }

    private final Findings findings;
    private final Supplier<Stream<Cell>> neighbours;
    private final Map<String, Optional<When>> byText = new HashMap<>();
    private @Nullable List<Boolean> orders;
    private int ambiguous;

    WhenReader(Findings findings, Supplier<Stream<Cell>> neighbours) {
        this.findings = findings;
        this.neighbours = neighbours;
    }

    /** Whether the cell is a week or a date on some reading. */
    static boolean isWhen(Cell cell) {
        return parse(cell, true).or(() -> parse(cell, false)).isPresent();
    }

    /** Whether the cell is a date on every reading. */
    static boolean isPlainDate(Cell cell) {
        return Stream.of(true, false)
                        .flatMap(dayFirst -> parse(cell, dayFirst).stream())
                        .distinct()
                        .filter(When::isDate)
                        .count()
                == 1;
    }

    /** Empty if the cell is neither, which has then been reported. */
    Optional<When> read(Cell cell, CellAddress address, String subject) {
        Optional<When> when = cell.kind() == Cell.Kind.TEXT
                ? byText.computeIfAbsent(cell.text(), text -> settled(cell))
                : parse(cell, true);
        boolean repeated = when.isEmpty() && isWhen(cell) && ambiguous++ > 0;
        if (when.isEmpty() && !repeated) {
            findings.problem(
                    address,
                    subject + " "
                            + NumberReader.fault(cell)
                                    .orElse((cell.isBlank() ? "is blank" : "is " + Display.quote(cell.label()))
                                            + (isWhen(cell)
                                                    ? ", text in which the day could come first or second. Make it and any like it dates, or type them as 2026-03-04."
                                                    : ". Type a whole number of weeks, or a date.")));
        }
        return when;
    }

    private Optional<When> settled(Cell cell) {
        if (parse(cell, true).equals(parse(cell, false))) {
            return parse(cell, true);
        }
        if (orders == null) {
            List<Cell> texts = neighbours
                    .get()
                    .filter(each -> each.kind() == Cell.Kind.TEXT)
                    .distinct()
                    .filter(WhenReader::isWhen)
                    .toList();
            orders = Stream.of(true, false)
                    .filter(dayFirst -> texts.stream()
                            .allMatch(each -> parse(each, dayFirst).isPresent()))
                    .toList();
        }
        return orders.size() == 1 ? parse(cell, orders.get(0)) : Optional.empty();
    }

    private static Optional<When> parse(Cell cell, boolean dayFirst) {
        if (cell.kind() == Cell.Kind.DATE || cell.kind() == Cell.Kind.NUMBER) {
            double number = cell.number();
            boolean date = number >= FIRST_DAY && number <= LAST_DAY;
            return date || (number >= 0 && number % 1 == 0 && number < FIRST_DAY)
                    ? Optional.of(new When((int) number, date))
                    : Optional.empty();
        }
        if (cell.kind() != Cell.Kind.TEXT) {
            return Optional.empty();
        }
        Matcher week = WEEK.matcher(cell.label());
        return week.matches()
                ? Optional.of(new When(Integer.parseInt(week.group(1)), false))
                : DateText.parse(cell.label(), dayFirst).stream()
                        .mapToObj(day -> new When(day, true))
                        .findFirst();
    }
}
