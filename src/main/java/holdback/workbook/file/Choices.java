package holdback.workbook.file;

import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** The functions that choose one of their arguments. POI does this inside its own evaluator. */
final class Choices {
    static final Set<String> NAMES = Set.of("IF", "IFS", "IFERROR", "IFNA", "CHOOSE");

    private Choices() {}

    /**
     * @param argument works out an argument, by its position
     * @param single takes the one value that an argument stands for
     */
    static ValueEval choose(String name, int count, IntFunction<ValueEval> argument, UnaryOperator<ValueEval> single) {
        ValueEval chosen = switch (name) {
            case "IFERROR", "IFNA" -> {
                ValueEval first = single.apply(argument.apply(0));
                yield (name.equals("IFNA") ? ErrorEval.NA.equals(first) : first instanceof ErrorEval)
                        ? argument.apply(1)
                        : first;
            }
            case "CHOOSE" -> {
                ValueEval index = Parameter.WHOLE.take(single.apply(argument.apply(0)), name);
                if (!(index instanceof NumberEval number)) {
                    yield index;
                }
                yield number.getNumberValue() >= 1 && number.getNumberValue() < count
                        ? argument.apply((int) number.getNumberValue())
                        : ErrorEval.VALUE_INVALID;
            }
            default -> firstThatHolds(name, count, argument, single);
        };
        return chosen instanceof MissingArgEval ? NumberEval.ZERO : chosen;
    }

    /** IF and IFS take pairs of a condition and a value. What is left over is IF's value for otherwise. */
    private static ValueEval firstThatHolds(
            String name, int count, IntFunction<ValueEval> argument, UnaryOperator<ValueEval> single) {
        for (int k = 0; k + 1 < count; k += 2) {
            ValueEval condition = Parameter.LOGICAL.take(single.apply(argument.apply(k)), name);
            if (!BoolEval.FALSE.equals(condition)) {
                return condition instanceof ErrorEval ? condition : argument.apply(k + 1);
            }
        }
        return name.equals("IFS") ? ErrorEval.NA : count > 2 ? argument.apply(2) : BoolEval.FALSE;
    }
}
