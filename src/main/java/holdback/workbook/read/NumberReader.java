package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Measure;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column, or of one matrix, as numbers. The other cells settle whether "1,250" is 1.25 or 1250. */
final class NumberReader {
    /** Beyond this, a quantity or an amount is a mistake, and whole units are no longer exact. */
    private static final double LARGEST = 1e15;

    private static final Words NOT_APPLICABLE = new Words("n ?a|not applicable|null");
    private static final Words NONE = new Words("none|nil|no|no reorders?|no repeats?|not (?:available|possible)");

    private final Findings findings;
    private final Supplier<Stream<Cell>> neighbours;
    private @Nullable Set<Boolean> pointsSeen;
    private final Map<String, String> currencyOfFormat = new HashMap<>();
    private String currency = "";

    NumberReader(Findings findings, Supplier<Stream<Cell>> neighbours) {
        this.findings = findings;
        this.neighbours = neighbours;
    }

    static boolean looksNumeric(Cell cell) {
        return cell.isNumber()
                || (cell.kind() == Cell.Kind.TEXT
                        && NumberText.parse(cell.text())
                                .filter(text -> !text.dash())
                                .isPresent());
    }

    /** Whether a cell holds a number, or a formula or an error where one was meant. */
    static boolean meansNumber(Cell cell) {
        return looksNumeric(cell)
                || cell.kind() == Cell.Kind.UNCOMPUTED
                || cell.kind() == Cell.Kind.ERROR
                || cell.kind() == Cell.Kind.DATE;
    }

    /** A cell's number, well enough to tell a total by; 0 if it has none. */
    static double roughValue(Cell cell) {
        return cell.kind() == Cell.Kind.TEXT
                ? NumberText.parse(cell.text()).map(NumberText::value).orElse(0.0)
                : cell.kind() == Cell.Kind.NUMBER ? cell.number() : 0;
    }

    static boolean saysNone(String text) {
        return NOT_APPLICABLE.areAllOf(text);
    }

    /** Whether the text means the same as a blank here. "None" for a cap could mean no cap, or no order. */
    static boolean saysNone(String text, Column column) {
        return saysNone(text)
                || (column.measure() != Measure.LIMIT && column.measure() != Measure.SPREAD && NONE.areAllOf(text));
    }

    /** The fault of a plain number up to 1 under a name that says %. */
    static String eitherPercent(double value) {
        return " is " + Display.number(value) + " under a name that says %, which could be " + Display.number(value)
                + "% or " + Display.number(100 * value) + "%.";
    }

    /** Why a cell can be neither a number nor a name, with the remedy. */
    static Optional<String> fault(Cell cell) {
        return Optional.ofNullable(
                switch (cell.kind()) {
                    case ERROR -> "shows the error " + cell.text() + ". Mend the formula, or type the value.";
                    case UNCOMPUTED -> cell.text();
                    case DATE ->
                        "is a date. Excel turns entries such as 3/4 or 1-2 into dates: change the cell's format, and type it again.";
                    default -> null;
                });
    }

    /** The currency that this column's text or formats have shown so far; empty if none. */
    String currency() {
        return currency;
    }

    /** @param subject what the cell holds, to begin a message: "Price for PARKA-07" */
    CellNumber read(Cell cell, CellAddress address, Measure measure, Supplier<String> subject) {
        if (cell.isBlank()) {
            return CellNumber.blank(address);
        }
        if (cell.isNumber()) {
            String shown =
                    measure.isMoney() ? currencyOfFormat.computeIfAbsent(cell.format(), Currencies::inFormat) : "";
            return !checkCurrency(shown, address, subject)
                    ? CellNumber.invalid(address)
                    : checkRange(
                            new CellNumber(cell.number(), cell.kind() == Cell.Kind.PERCENT, false, address),
                            measure,
                            subject);
        }
        Optional<NumberText> parsed = cell.kind() == Cell.Kind.TEXT ? NumberText.parse(cell.text()) : Optional.empty();
        if (parsed.isEmpty()) {
            String words = "is " + Display.quote(cell.text())
                    + ", which is not a number. Type a number; an optional cell may be left blank.";
            return refuse(address, subject, fault(cell).orElse(words));
        }
        NumberText text = parsed.get();
        if (text.dash() && measure == Measure.LIMIT) {
            return refuse(address, subject, "is a dash, which could mean zero or none. Type 0, or leave it blank.");
        }
        if (!text.currency().isEmpty() && !text.dash() && !measure.isMoney()) {
            return refuse(
                    address,
                    subject,
                    "is " + Display.quote(cell.text())
                            + ", an amount of money. Type it without the currency, in units.");
        }
        if (!checkCurrency(text.currency(), address, subject)) {
            return CellNumber.invalid(address);
        }
        if (text.isAmbiguous() && pointsSeen().size() != 1) {
            return refuse(
                    address,
                    subject,
                    "is the text " + Display.quote(cell.text()) + ", which could be " + Display.exact(text.withPoint())
                            + " or " + Display.exact(text.withComma())
                            + ". Format the cell as a number, and type it again without thousands separators.");
        }
        double value = text.isAmbiguous() && pointsSeen().contains(false) ? text.withComma() : text.value();
        return checkRange(new CellNumber(value + 0.0, text.percent(), false, address), measure, subject);
    }

    private boolean checkCurrency(String shown, CellAddress address, Supplier<String> subject) {
        if (Currencies.differ(currency, shown)) {
            refuse(
                    address,
                    subject,
                    "is in " + shown + ", but others are in " + currency + ". Use one currency throughout.");
            return false;
        }
        currency = Currencies.isNamed(shown) ? shown : currency;
        return true;
    }

    private CellNumber checkRange(CellNumber number, Measure measure, Supplier<String> subject) {
        double value = number.value();
        if (number.percent() && value != 0 && !measure.takesPercent()) {
            return refuse(
                    number.address(),
                    subject,
                    "is a percentage, " + Display.number(100 * value) + "%. Type it as "
                            + (measure.isMoney() ? "an amount of money" : "a plain number")
                            + ", in a cell that is not formatted as a percentage.");
        }
        String fault = null;
        if (Math.abs(value) > (measure == Measure.COVARIANCE ? LARGEST * LARGEST : LARGEST)) {
            fault = "is too large to be meant. Check it";
        } else if (measure == Measure.CORRELATION && Math.abs(value) > 1 + 1e-9) {
            fault = "no correlation can be. Enter a number from -1 to 1";
        } else if (value < 0 && !measure.isSigned()) {
            fault = "is below zero. Enter 0 or more";
        } else if (measure == Measure.SHARE && value > 1) {
            fault = "is more than the whole. Enter a percentage up to 100%, with its % sign";
        }
        return fault == null
                ? number
                : refuse(number.address(), subject, "is " + Display.number(value) + ", which " + fault + ".");
    }

    private CellNumber refuse(CellAddress address, Supplier<String> subject, String fault) {
        findings.problem(address, subject.get() + " " + fault);
        return CellNumber.invalid(address);
    }

    /** For each text that allows one reading only, whether that is the one with a decimal point. */
    private Set<Boolean> pointsSeen() {
        if (pointsSeen == null) {
            pointsSeen = neighbours
                    .get()
                    .filter(cell -> cell.kind() == Cell.Kind.TEXT)
                    .flatMap(cell -> NumberText.parse(cell.text()).stream())
                    .filter(text -> Double.isNaN(text.withPoint()) || Double.isNaN(text.withComma()))
                    .map(text -> Double.isNaN(text.withComma()))
                    .collect(Collectors.toSet());
        }
        return pointsSeen;
    }
}
