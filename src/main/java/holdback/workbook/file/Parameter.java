package holdback.workbook.file;

import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/**
 * What a function takes in one place. A value is converted here only where spreadsheets agree on how, so that POI never
 * has to: it gives #VALUE! for the text "5%" or "1,200", which Excel reads by its locale.
 */
enum Parameter {
    NUMBER('n'),
    /** A position, a count or a number of decimals. */
    WHOLE('w'),
    TEXT('t'),
    LOGICAL('l'),
    /** One value of any kind but an error. */
    VALUE('v'),
    /** What SUMIF and its kin look for. An empty cell stands for 0. */
    CRITERION('c'),
    /** One value, which may be an error. */
    TESTED('e'),
    /** A range or an array. */
    RANGE('r'),
    /** A range of which only the numbers count, or one number. */
    NUMBERS('s');

    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d+)?");
    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");

    private final char letter;

    Parameter(char letter) {
        this.letter = letter;
    }

    static Parameter of(int letter) {
        return Arrays.stream(values())
                .filter(each -> each.letter == letter)
                .findFirst()
                .orElseThrow();
    }

    static boolean isPlainNumber(String text) {
        return PLAIN_NUMBER.matcher(text).matches();
    }

    boolean takesRange() {
        return this == RANGE || this == NUMBERS;
    }

    /** The argument as this kind, or an error. Throws {@link NotWorkedOut} where only Excel can say. */
    ValueEval take(ValueEval given, String function) {
        ValueEval value = given instanceof MissingArgEval ? BlankEval.instance : given;
        if (value instanceof ErrorEval || value instanceof AreaEval) {
            return value;
        }
        return switch (this) {
            case NUMBER -> number(value, function);
            case WHOLE -> {
                if (!(value instanceof StringEval)
                        && number(value, function) instanceof NumberEval whole
                        && whole.getNumberValue() % 1 == 0
                        && Math.abs(whole.getNumberValue()) <= CellAddress.ROWS) {
                    yield whole;
                }
                throw NotWorkedOut.uses(function, "with a position or a count that is not a whole number");
            }
            case CRITERION -> value instanceof BlankEval ? NumberEval.ZERO : value;
            case TEXT -> new StringEval(text(value, function));
            case LOGICAL -> {
                if (value instanceof StringEval) {
                    throw NotWorkedOut.uses(function, "with text for a condition");
                }
                yield BoolEval.valueOf(((NumberEval) number(value, function)).getNumberValue() != 0);
            }
            case VALUE, TESTED -> value;
            case RANGE -> new CacheAreaEval(0, 0, 0, 0, new ValueEval[] {value});
            case NUMBERS -> {
                if (!(value instanceof NumberEval)) {
                    throw NotWorkedOut.uses(function, "on what is not a number");
                }
                yield value;
            }
        };
    }

    private static ValueEval number(ValueEval value, String function) {
        if (value instanceof StringEval string) {
            String text = string.getStringValue();
            if (isPlainNumber(text.trim())) {
                return new NumberEval(Double.parseDouble(text));
            }
            if (DIGIT.matcher(text).find() || text.equalsIgnoreCase("TRUE") || text.equalsIgnoreCase("FALSE")) {
                throw NotWorkedOut.uses(function, "on the text " + Display.quote(text) + ", as if it were a number");
            }
            return ErrorEval.VALUE_INVALID;
        }
        return value instanceof BoolEval flag
                ? new NumberEval(flag.getNumberValue())
                : value instanceof BlankEval ? NumberEval.ZERO : value;
    }

    private static String text(ValueEval value, String function) {
        if (value instanceof StringEval string) {
            return string.getStringValue();
        }
        if (value instanceof BlankEval) {
            return "";
        }
        // TRUE is spelled by the language, and each spreadsheet turns to exponents at a size of its own.
        if (value instanceof NumberEval number
                && (number.getNumberValue() == 0
                        || (Math.abs(number.getNumberValue()) >= 1e-4 && Math.abs(number.getNumberValue()) < 1e15))) {
            return Display.exact(number.getNumberValue());
        }
        throw NotWorkedOut.uses(
                function, "on TRUE, FALSE, an error or a very large or small number, as if it were text");
    }
}
