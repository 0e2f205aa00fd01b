package holdback.workbook.file;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/**
 * The arguments on which POI's functions agree with a spreadsheet's. Each check throws {@link NotWorkedOut} for the
 * others, among them those on which Excel and LibreOffice differ, as POI cannot be checked there.
 */
final class SafeArguments {
    private static final Set<String> WITH_CRITERIA =
            Set.of("SUMIF", "SUMIFS", "COUNTIF", "COUNTIFS", "AVERAGEIF", "AVERAGEIFS", "MAXIFS", "MINIFS");

    private static final Set<String> PAIRING = Set.of("SUMPRODUCT", "CORREL", "LOOKUP", "XLOOKUP");

    /** Beyond this quotient, a remainder is mostly rounding error. */
    private static final double LARGEST_QUOTIENT = 1e9;

    private SafeArguments() {}

    /** Most functions give the first error that they are given. These count it, or look for it. */
    static void checkErrorIsPassedOn(Arguments call) {
        call.require(
                !WITH_CRITERIA.contains(call.function()) && !call.function().startsWith("COUNT"), "on an error");
    }

    /** Excel stretches one range to fit another, or shows an error. */
    static void checkSizes(Arguments call) {
        if (WITH_CRITERIA.contains(call.function()) || PAIRING.contains(call.function())) {
            call.require(
                    call.ranges()
                                    .map(range -> List.of(range.getHeight(), range.getWidth()))
                                    .distinct()
                                    .count()
                            <= 1,
                    "on ranges of different sizes");
        }
    }

    static void check(Arguments call) {
        if (WITH_CRITERIA.contains(call.function())) {
            SafeMatches.checkCriteria(call);
        } else {
            checkNumbers(call);
            checkLookups(call);
            checkText(call);
        }
    }

    /** POI takes an empty cell or text that meets the criteria for 0, where a spreadsheet passes over it. */
    static void checkResult(Arguments call, ValueEval result) {
        if ((call.function().equals("MINIFS") || call.function().equals("MAXIFS"))
                && result instanceof NumberEval number
                && number.getNumberValue() == 0) {
            call.require(
                    SheetRange.values(call.range(0)).allMatch(NumberEval.class::isInstance), "on a range with gaps");
        }
    }

    private static void checkNumbers(Arguments call) {
        double first = call.number(0, 0);
        double second = call.number(1, 0);
        switch (call.function()) {
            case "=", "<>" ->
                call.require(!compares(call, BoolEval.class, NumberEval.class), "between a number and TRUE or FALSE");
            case "<", ">", "<=", ">=" ->
                call.require(
                        call.values().stream().noneMatch(BoolEval.class::isInstance)
                                && (!compares(call, StringEval.class, StringEval.class)
                                        || (call.text(0) + call.text(1)).matches("\\p{Alnum}*")),
                        "on values whose order depends on the language");
            case "^", "POWER" ->
                call.require(
                        first == 0 ? second != 0 : Math.pow(first, second) != 0,
                        "where the power is undefined or vanishes");
            case "MOD" ->
                call.require(
                        second == 0
                                || (Math.abs(first / second) < LARGEST_QUOTIENT && Math.abs(second) < LARGEST_QUOTIENT),
                        "on a very large number");
            case "MROUND" -> call.require(first >= 0 && second >= 0, "on a negative number");
            case "ISNUMBER" -> call.require(!(call.get(0) instanceof BoolEval), "on TRUE or FALSE");
            case "AND", "OR" -> call.require(call.cells().noneMatch(StringEval.class::isInstance), "on text");
            case "CORREL" -> call.require(call.cells().allMatch(NumberEval.class::isInstance), "on ranges with gaps");
            case "SUBTOTAL" ->
                call.require(
                        call.ranges()
                                .allMatch(range ->
                                        IntStream.range(0, range.getHeight()).noneMatch(range::isRowHidden)),
                        "on hidden or filtered rows");
            default -> {}
        }
        if (AllowedFunctions.parameters(call.function(), call.values().size()).contains(Parameter.NUMBERS)) {
            call.require(
                    call.cells().noneMatch(BoolEval.class::isInstance), "on TRUE or FALSE, as if they were numbers");
        }
    }

    private static boolean compares(Arguments call, Class<?> one, Class<?> other) {
        return (one.isInstance(call.get(0)) && other.isInstance(call.get(1)))
                || (one.isInstance(call.get(1)) && other.isInstance(call.get(0)));
    }

    private static void checkLookups(Arguments call) {
        switch (call.function()) {
            case "VLOOKUP", "HLOOKUP" -> {
                TwoDEval table = call.range(1);
                boolean down = call.function().equals("VLOOKUP");
                call.require(
                        call.number(2, 0) >= 1 && call.number(2, 0) <= (down ? table.getWidth() : table.getHeight()),
                        "past the edge of its table");
                SafeMatches.checkLookup(
                        call,
                        down ? table.getColumn(0) : table.getRow(0),
                        call.values().size() > 3 && BoolEval.FALSE.equals(call.get(3)));
            }
            case "MATCH" -> {
                call.require(call.number(2, 1) >= 0, "on a list in falling order");
                SafeMatches.checkLookup(call, call.range(1), call.number(2, 1) == 0);
            }
            case "LOOKUP" -> SafeMatches.checkLookup(call, call.range(1), false);
            case "XLOOKUP" ->
                call.require(
                        call.number(4, 0) == 0 && call.number(5, 1) == 1 && !SafeMatches.hasWildcard(call.text(0)),
                        "for other than the first exact match");
            case "INDEX" ->
                call.require(
                        call.values().size() > 2
                                || call.range(0).isRow()
                                || call.range(0).isColumn(),
                        "on a table, without a column");
            case "OFFSET" ->
                call.require(
                        call.get(0) instanceof SheetRange && call.number(3, 1) > 0 && call.number(4, 1) > 0,
                        "for a range of no size");
            case "ROW", "COLUMN" ->
                call.require(
                        call.get(0) instanceof SheetRange cell && cell.isRow() && cell.isColumn(),
                        "on more than one cell");
            default -> {}
        }
    }

    private static void checkText(Arguments call) {
        switch (call.function()) {
            case "FIND", "SEARCH" ->
                call.require(
                        !call.text(0).isEmpty()
                                && (call.function().equals("FIND") || !SafeMatches.hasWildcard(call.text(0))),
                        "to look for nothing, or with wildcards");
            case "TEXT" ->
                call.require(
                        call.get(0) instanceof NumberEval && call.text(1).matches("0+(\\.0+)?"),
                        "for other than a number's plain digits");
            case "VALUE" ->
                call.require(
                        call.get(0) instanceof NumberEval
                                || (call.get(0) instanceof StringEval
                                        && (Parameter.isPlainNumber(call.text(0).trim())
                                                || call.text(0).matches("(?i)(?!TRUE|FALSE)\\D*"))),
                        "on other than a plain number");
            case "TRIM" ->
                call.require(call.text(0).chars().allMatch(c -> c >= ' '), "on text with tabs or line breaks");
            case "UPPER" ->
                call.require(
                        call.text(0).toUpperCase(Locale.ROOT).length()
                                == call.text(0).length(),
                        "on a letter with no capital");
            case "CONCAT", "TEXTJOIN" -> call.cells().forEach(value -> Parameter.TEXT.take(value, call.function()));
            default -> {}
        }
    }
}
