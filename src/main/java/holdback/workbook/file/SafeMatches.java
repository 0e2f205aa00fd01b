package holdback.workbook.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** The lookups and criteria that POI matches as spreadsheets do. Each check throws {@link NotWorkedOut} for the others. */
final class SafeMatches {
    private static final Pattern CRITERION = Pattern.compile("(<>|<=|>=|<|>|=)?");
    private static final Pattern WILDCARD = Pattern.compile("[*?~]");

    /** POI makes a regular expression of a text with wildcards, and does not escape all other signs. */
    private static final Pattern SIMPLE_WILDCARDS = Pattern.compile("[\\w */?.-]*");

    /** Text that a spreadsheet may take for a number, a date or a percentage. */
    private static final Pattern FIGURES = Pattern.compile("\\P{L}*\\d\\P{L}*");

    private static final Pattern LOGICAL_OR_ERROR = Pattern.compile("(?i)TRUE|FALSE|#(N/A|.*[!?])");

    private SafeMatches() {}

    static boolean hasWildcard(String text) {
        return WILDCARD.matcher(text).find();
    }

    /** The first argument is what is looked for. */
    static void checkLookup(Arguments call, TwoDEval list, boolean exact) {
        call.require(list.isRow() || list.isColumn(), "on more than one row or column");
        if (exact) {
            checkEquality(call, call.get(0), list);
            return;
        }
        RangeContents contents = RangeContents.of(list);
        call.require(
                call.get(0) instanceof NumberEval && contents.rises() && !contents.holds(BoolEval.class),
                "for a near match, in other than a list of rising numbers");
    }

    /** Each criterion follows the range that it is put to. */
    static void checkCriteria(Arguments call) {
        call.require(call.ranges().noneMatch(range -> holds(range, ErrorEval.class)), "on a range with an error in it");
        call.require(
                call.function().startsWith("COUNT")
                        || !holds(
                                call.range(
                                        call.function().endsWith("S")
                                                        || call.values().size() == 2
                                                ? 0
                                                : 2),
                                BoolEval.class),
                "on TRUE or FALSE");
        for (int k = 1; k < call.values().size(); k++) {
            if (!(call.get(k) instanceof TwoDEval)) {
                checkCriterion(call, k);
            }
        }
    }

    private static void checkCriterion(Arguments call, int position) {
        TwoDEval list = call.range(position - 1);
        Matcher sign = CRITERION.matcher(call.text(position));
        String comparison = sign.lookingAt() ? sign.group() : "";
        String operand = call.text(position).substring(comparison.length());
        boolean isText = call.get(position) instanceof StringEval;
        if (call.function().equals("COUNTIFS") && isText && operand.isEmpty() != comparison.equals("<>")) {
            call.require(!holds(list, BlankEval.class), "to count empty cells");
        }
        if (comparison.matches("[<>]=?")) {
            call.require(
                    Parameter.isPlainNumber(operand) && !holds(list, BoolEval.class),
                    "to compare what is not a plain number");
        } else if (!isText || Parameter.isPlainNumber(operand)) {
            // POI and Excel find the number 7 in the text "007", and LibreOffice does not.
            double number = isText ? Double.parseDouble(operand) : call.number(position, Double.NaN);
            call.require(
                    RangeContents.of(list).spellings(number).stream()
                            .allMatch(text -> comparison.isEmpty() && text.equals(operand)),
                    "on numbers of which some are stored as text");
            checkEquality(call, isText ? new NumberEval(number) : call.get(position), list);
        } else {
            checkEquality(call, new StringEval(operand), list);
        }
    }

    /** Spreadsheets differ on whether values of different kinds can be equal. */
    private static void checkEquality(Arguments call, ValueEval wanted, TwoDEval list) {
        boolean clear = true;
        if (wanted instanceof StringEval string) {
            String text = string.getStringValue();
            call.require(
                    !hasWildcard(text) || SIMPLE_WILDCARDS.matcher(text).matches(), "with wildcards among other signs");
            if (Parameter.isPlainNumber(text.strip())) {
                clear = !RangeContents.of(list).holds(Double.parseDouble(text.strip()));
            } else if (hasWildcard(text) || FIGURES.matcher(text).matches()) {
                clear = !holds(list, NumberEval.class) && !holds(list, BoolEval.class);
            }
            clear &= !LOGICAL_OR_ERROR.matcher(text).matches();
        } else if (wanted instanceof BoolEval) {
            clear = !holds(list, NumberEval.class);
        } else if (wanted instanceof NumberEval number
                && (number.getNumberValue() == 0 || number.getNumberValue() == 1)) {
            clear = !holds(list, BoolEval.class);
        }
        call.require(clear, "to match values of different kinds, such as a number and a number stored as text");
    }

    private static boolean holds(TwoDEval list, Class<? extends ValueEval> kind) {
        return RangeContents.of(list).holds(kind);
    }
}
